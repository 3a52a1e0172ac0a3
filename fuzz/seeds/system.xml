<?xml version="1.0"?>
<INTPS>
  <vars>x,y</vars>
  <parameters>a</parameters>
  <basis>
    <poly>2*x^2*y-a</poly>
    <poly>x+y</poly>
  </basis>
</INTPS>
