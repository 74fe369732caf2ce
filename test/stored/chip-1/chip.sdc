create_clock -period 1 clk
set_all_input_output_delays
set_dont_touch u1
