# Programs that tools/benchmark times.
