(** The obligations on the form of a certificate. No proof uses them: they make each statement
    have one way to be written, so that what is printed is what was meant. *)
From Coq Require Import QArith.
From Grobcert Require Export Certificate Compare.
Local Open Scope Z_scope.

Section Form.
Variable P : problem.
Let K : Arity := variable_count P.
Variable cmp : @monomial K -> @monomial K -> comparison.

Definition is_coefficient (stated : bool) (q : Q) : bool :=
  let a := Qnum q in let b := Z.pos (Qden q) in
  if b =? 1 then negb (a =? 0) &&&
    match ring_of P with
    | GF p => (0 <? a) &&& (a <? p)
    | ZZ_mod m => negb stated ||| (0 <? a) &&& (a <? m)
    | _ => true
    end
  else match ring_of P with QQ => negb stated ||| (Z.gcd a b =? 1) | _ => false end.

Definition terms_form (stated : bool) : literal -> verdict := each (fun '(c, m) =>
  need "exponents" (valid 0 (variable_count P) m) ;; need "coefficient" (is_coefficient stated c)).

Fixpoint descending (l : list (@monomial K)) : bool :=
  match l with s :: (t :: _) as l => is_less (cmp t s) &&& descending l | _ => true end.

Definition stated_form (l : literal) : verdict :=
  terms_form true l ;; need "term-order" (descending (map (fun x => monomial_of (snd x)) l)).

Definition vector_form (v : list literal) : verdict :=
  need "vector-length" (count v =? count (generators P))%N ;; each stated_form v.

Definition step_form (s : step) : verdict :=
  match s with Sum l => each (fun x => terms_form false (snd x)) l | Koszul _ _ => Verified end.

Variable row_count : N.
Definition rows_form (rows : list N) : verdict := need "row" (all (fun r => r <? row_count)%N rows).
Definition cover_form (c : cover) : verdict := rows_form (roots c ++ elements c ++ zeros c).

Definition claim_form (after_basis : bool) (c : claim) : verdict :=
  match c with
  | Basis basis _ why =>
    need "second-basis" (negb after_basis) ;;
    each (fun '(g, r) => stated_form g ;; rows_form [r]) basis ;;
    match why with ByCover c => cover_form c | _ => Verified end
  | Cofactors vectors => each vector_form vectors ;; need "needs-basis" after_basis
  | Syzygies rows vectors complete =>
    rows_form rows ;; if_given vectors (each vector_form) ;;
    if_given complete (fun c => cover_form (own_cover c))
  | Member multiple f _ r cofactors =>
    need "coefficient" (is_coefficient true (or_one multiple)) ;;
    rows_form [r] ;; if_given cofactors vector_form ;; stated_form f
  | NotMember f form r =>
    each stated_form [f; form] ;; if_given r (fun r => rows_form [r]) ;; need "needs-basis" after_basis
  end.

Fixpoint claims_form (after_basis : bool) (l : list claim) : verdict :=
  match l with
  | [] => Verified
  | c :: l => claim_form after_basis c ;;
    claims_form (match c with Basis _ _ _ => true | _ => after_basis end) l
  end.
End Form.

Definition check_form (c : certificate) cmp : verdict :=
  let P := subject c in
  let first := (count (generators P) + match ring_of P with ZZ_mod _ => 1 | _ => 0 end)%N in
  each (stated_form P cmp) (generators P) ;;
  each (step_form P) (steps_of c) ;;
  need "no-claims" (if claims c then false else true) ;;
  claims_form P cmp (first + count (steps_of c)) false (claims c).
