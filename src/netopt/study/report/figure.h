// Internal. Figures, as gnuplot scripts with their data.
#ifndef NETOPT_STUDY_REPORT_FIGURE_H
#define NETOPT_STUDY_REPORT_FIGURE_H

#include "netopt/study/results.h"

namespace netopt
{

struct Panel
{
    std::string title;
    std::string commands;           //!< come before the plot
    std::vector<std::string> plots; //!< the parts of the plot command
};

/** In pixels of a figure that is FIGURE_WIDTH wide. */
struct PanelLayout
{
    std::size_t columns = 4;
    double height = 230;
    double left = 62;  //!< before the first column
    double gap = 22;   //!< between columns
    double below = 58; //!< under each row
};

constexpr double FIGURE_WIDTH = 1100;

struct Figure
{
    enum Topic
    {
        ERROR_CURVES,
        COSTS,
        NETWORK,
    };

    Topic topic = ERROR_CURVES;
    std::string name; //!< of its files
    std::string caption;
    PanelLayout layout;
    std::vector<Panel> panels;                            //!< none if there is only the caption
    std::vector<std::pair<std::string, std::string>> key; //!< each entry's label and style
    std::string data;
    std::size_t blocks = 0;
    std::string svg; //!< once it is drawn: an element for a page

    /** Adds a block of data, which must have rows. Returns how a plot command refers to it. */
    std::string AddData(const std::string& heading, const std::vector<std::vector<double>>& rows);
};

/** One for each setting: error against each way of counting cost. */
std::vector<Figure> ErrorFigures(const Results& results);

/** Cost against loss, or if that does not vary, against another option that does. */
std::vector<Figure> CostFigures(const Results& results);

/** One for each problem or topology: its reliabilities, and a solution. */
std::vector<Figure> NetworkFigures(const Results& results);

/** The option along which CostFigures runs, or nothing. */
std::string SweptOption(const Study& study);

/** The colour of the study's algorithm with this index, as in "#0072B2". */
std::string AlgorithmColour(std::size_t algorithm);

/** Its colour, dashes and points, for a plot command. */
std::string AlgorithmStyle(std::size_t algorithm);

/** Sets the range and tics of the "x" or "y" axis. A linear one starts at 0. */
std::string AxisCommands(const std::string& axis, double low, double high, bool logarithmic);

/**
 * Writes NAME.gp and NAME.dat, and has gnuplot make NAME.svg and NAME.pdf, `width` figures at once.
 * Returns why a figure could not be drawn, or nothing.
 */
std::string DrawFigures(std::vector<Figure>& figures, const std::string& folder, std::size_t width);

} // namespace netopt

#endif
