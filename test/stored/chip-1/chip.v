module chip(clk, a, b, y);
  input clk, a, b;
  output y;
  wire n, m, q;
  PF_NAND2_X1 u1 (.A(a), .B(b), .Y(n));
  PF_XOR2_X1 u2 (.A(n), .B(q), .Y(m));
  PF_DFF_X1 r (.CK(clk), .D(m), .Q(q));
  PF_INV_X1 u3 (.A(q), .Y(y));
endmodule
