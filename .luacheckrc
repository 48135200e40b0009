max_line_length = 110
read_globals = {"base", "expert", "DissectorTable", "Proto", "ProtoExpert", "ProtoField"}
