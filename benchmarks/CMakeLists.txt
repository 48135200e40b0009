# The yardstick of tools/benchmark. It takes only the graph generator from netopt.
add_executable(bare-ns3 EXCLUDE_FROM_ALL bare-ns3.cc)
target_link_libraries(bare-ns3 PRIVATE netopt-core ${NETOPT_NS3_LIBRARIES})
target_compile_definitions(bare-ns3 PRIVATE NS3_LOG_ENABLE)
