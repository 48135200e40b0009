# An outside project, which tools/check-install builds against the installed package. The folders
# here hold what each release shipped and wrote. They are frozen: never edit or reformat them.
cmake_minimum_required(VERSION 3.21)
project(released)
find_package(netopt 0.1 REQUIRED)

file(GLOB scripts 0.1/scripts/*.cc)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_executable(${name} ${script})
  target_link_libraries(${name} netopt::netopt)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY scripts)
endforeach()
target_link_libraries(netopt-background ns3::libapplications)

add_library(headers OBJECT 0.1/headers.cc)
target_link_libraries(headers netopt::netopt)
