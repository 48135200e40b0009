cmake_minimum_required(VERSION 3.18)
project(netopt VERSION 0.1.0 LANGUAGES C CXX)

option(NETOPT_TESTS "Offer the tests as the target netopt-tests" OFF)
option(NETOPT_UNITY "Compile each folder as one unit, which is several times faster" ON)
option(NETOPT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(NETOPT_WERROR "Treat warnings as errors" OFF)

include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
include(cmake/sources.cmake)

netopt_sources(core_sources src/netopt base graph agent wire flow num routing io io/topology study study/report)
add_library(netopt-core SHARED ${core_sources})
target_include_directories(netopt-core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_compile_features(netopt-core PUBLIC cxx_std_17)
target_link_libraries(netopt-core PRIVATE Boost::headers Eigen3::Eigen nlohmann_json::nlohmann_json
                                          pugixml::pugixml ZLIB::ZLIB)

netopt_stage_headers(contrib/netopt/model contrib/netopt/helper contrib/netopt/traffic)
netopt_sources(module_sources contrib/netopt model helper traffic)
add_library(netopt SHARED ${module_sources})
target_include_directories(netopt PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_link_libraries(netopt PUBLIC netopt-core ${NETOPT_NS3_LIBRARIES})
# Debian's ns-3 is built with this, and its classes differ in size without it.
target_compile_definitions(netopt PUBLIC NS3_LOG_ENABLE)

netopt_sources(cli_sources contrib/netopt cli cli/compare)
add_executable(netopt-cli ${cli_sources})
set_target_properties(netopt-cli PROPERTIES OUTPUT_NAME netopt)
target_link_libraries(netopt-cli PRIVATE netopt nlohmann_json::nlohmann_json)
target_compile_definitions(
  netopt-cli PRIVATE NETOPT_VERSION="${PROJECT_VERSION}" NETOPT_NS3_VERSION="${ns3_VERSION}")

add_subdirectory(benchmarks)

if(NETOPT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
