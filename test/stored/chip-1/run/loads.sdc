# The capacitance of each wire, without its pins.
set_units -capacitance pF
set_load 0.000200000 [get_nets {clk}]
set_load 0.000152000 [get_nets {a}]
set_load 0.000152000 [get_nets {b}]
set_load 0.000264000 [get_nets {y}]
set_load 0.0000160000 [get_nets {n}]
set_load 0.000352000 [get_nets {q}]
set_load 0.0000160000 [get_nets {m}]
