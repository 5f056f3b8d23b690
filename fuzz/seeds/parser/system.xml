<?xml version="1.0"?>
<ModPS a="b"><!-- c --><basedomain>GF(7)</basedomain><vars>x,y</vars><basis><poly>x*y-1</poly><poly><![CDATA[x]]></poly></basis><ChangeLog/></ModPS>