# Sets `result` to what compiles the .cc files in the given folders of `parent`.
# With NETOPT_UNITY a folder is one unit, so names in its unnamed namespaces must all differ.
function(netopt_sources result parent)
  set(sources)
  foreach(folder ${ARGN})
    file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${parent}/${folder}/*.cc)
    if(files AND NETOPT_UNITY)
      string(REPLACE "/" "-" name "${parent}/${folder}")
      set(unit ${PROJECT_BINARY_DIR}/unity/${name}.cc)
      # Relative paths let a compiler cache serve several checkouts.
      set(text "")
      foreach(file ${files})
        file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${file})
        string(APPEND text "#include \"${path}\"\n")
      endforeach()
      file(CONFIGURE OUTPUT ${unit} CONTENT "${text}" @ONLY)
      # GCC takes the included files for headers, and would warn of their unnamed namespaces.
      set_source_files_properties(
        ${unit} PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}
                           COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
      set(files ${unit})
    endif()
    list(APPEND sources ${files})
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# Makes the module's headers reachable as ns3/NAME.h, as ns-3's own build does.
function(netopt_stage_headers)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/ns3)
  foreach(folder ${ARGN})
    file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.h)
    foreach(header ${headers})
      get_filename_component(name ${header} NAME)
      file(CREATE_LINK ${header} ${PROJECT_BINARY_DIR}/include/ns3/${name} SYMBOLIC)
    endforeach()
  endforeach()
endfunction()
