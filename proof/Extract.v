(** Extraction to OCaml. Every mapping here, and in the two libraries, is trusted. *)
From Coq Require Import ExtrOcamlBasic ExtrOcamlNativeString ExtrOcamlZBigInt.
From Grobcert Require Import Checker Arithmetic WellOrder.

Extract Inlined Constant N.eqb => "Big_int_Z.eq_big_int".
Extract Inlined Constant N.ltb => "Big_int_Z.lt_big_int".
Extract Inlined Constant N.leb => "Big_int_Z.le_big_int".
Extract Inlined Constant Z.ltb => "Big_int_Z.lt_big_int".
Extract Inlined Constant Z.leb => "Big_int_Z.le_big_int".
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".
Extract Constant Z.ggcd => "Big_int_Z.(fun a b -> let g = gcd_big_int a b in
  if sign_big_int g = 0 then (g, (g, g)) else (g, (div_big_int a g, div_big_int b g)))".

(* These only unfold definitions. *)
Extraction Inline zip push stored.

Extraction "proved.ml" check statement_of prime_bound.
