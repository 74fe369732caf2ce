module chip (
  clk,
  a,
  b,
  y
);
  input clk;
  input a;
  input b;
  output y;
  wire n;
  wire q;
  wire m;
  PF_NAND2_X1 u1 (.A(a), .B(b), .Y(n));
  PF_XOR2_X1 u2 (.A(n), .B(q), .Y(m));
  PF_DFF_X1 r (.D(m), .CK(clk), .Q(q));
  PF_INV_X1 u3 (.A(q), .Y(y));
endmodule
