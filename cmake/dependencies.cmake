find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(ns3 REQUIRED)

set(NETOPT_NS3_LIBRARIES)
foreach(name core network internet mobility propagation wifi)
  # The targets lost their "lib" in ns-3.43.
  if(TARGET ns3::lib${name})
    list(APPEND NETOPT_NS3_LIBRARIES ns3::lib${name})
  else()
    list(APPEND NETOPT_NS3_LIBRARIES ns3::${name})
  endif()
endforeach()
