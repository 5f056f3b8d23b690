(** What a statement means. There is no algorithm here, and nothing else needs to be read to
    know what [Checker.sound] says. *)
From Coq Require Import QArith Qcanon Znumtheory Sorted.
From Grobcert Require Export Monomial.
Local Open Scope Z_scope.

(** * Statements, as a file gives them *)

Inductive ring_name := ZZ | ZZ_mod (n : Z) | GF (p : Z) | QQ.
Inductive block := Lex (size : N) | Deglex (size : N) | Grevlex (size : N) | Weights (w : list Z).

(** A sum of terms. [Cons 0 2 (Cons 3 1 Nil)] is x₀²x₃. *)
Definition literal := list (Q * sparse).
Inductive step := Sum (summands : list (N * literal)) | Koszul (a b : N).
Inductive extent := Partial | Complete | CompleteWithKoszul.

Inductive assertion :=
| IsBasis (basis : list literal) (reduced : bool)
| AreCofactors (basis : list literal) (vectors : list (list literal))
| AreSyzygies (vectors : list (list literal)) (how : extent)
| RowsAreSyzygies (steps : list step) (rows : list N) (how : extent)
| IsMember (multiple : option Q) (f : literal) (power : N) (cofactors : option (list literal))
| IsNoMember (f normal_form : literal).

Definition or_one (multiple : option Q) : Q := match multiple with Some c => c | None => 1%Q end.

Record problem :=
  { ring_of : ring_name; variable_count : N; order_of : list block; generators : list literal }.
Record statement := { about : problem; assertions : list assertion }.

(** * Monomials

    The type comes from Monomial.v. These facts determine it. *)

Lemma monomials_are_exponent_vectors {K : Arity} :
  (forall a b, (forall v, exponent a v = exponent b v) -> a = b) /\
  (forall m v, 0 <= exponent m v /\ ((arity <= v)%N -> exponent m v = 0)) /\
  (forall l, valid 0 arity l = true -> exponent (monomial_of l) = entry l) /\
  (forall v, exponent unit_monomial v = 0) /\
  (forall a b v, exponent (a ⋅ b) v = exponent a v + exponent b v) /\
  (forall a b, factor_of a b <-> forall v, exponent a v <= exponent b v).
Proof.
  repeat split; auto using monomial_ext, exponent_nonneg, exponent_of, exponent_times.
  intro. apply (entry_outside v (factors_between m)). auto.
Qed.

(** * Monomial orders, on the exponents [a] and [b] of the variables from [lo] up to [hi] *)

Fixpoint range (lo : N) (count : nat) : list N :=
  match count with O => [] | S count => lo :: range (lo + 1) count end.

Definition degree (weight : N -> Z) (lo hi : N) (a : N -> Z) : Z :=
  fold_right (fun v sum => weight v * a v + sum) 0 (range lo (N.to_nat (hi - lo))).
Definition agree (lo hi : N) (a b : N -> Z) := forall v, (lo <= v < hi)%N -> a v = b v.
Definition lex lo hi (a b : N -> Z) := exists v, (lo <= v < hi)%N /\ a v < b v /\ agree lo v a b.
Definition revlex lo hi (a b : N -> Z) :=
  exists v, (lo <= v < hi)%N /\ b v < a v /\ agree (v + 1) hi a b.
Definition graded w (tie : N -> N -> (N -> Z) -> (N -> Z) -> Prop) lo hi a b :=
  degree w lo hi a < degree w lo hi b \/ degree w lo hi a = degree w lo hi b /\ tie lo hi a b.

Definition size (B : block) : N :=
  match B with Lex n | Deglex n | Grevlex n => n | Weights w => N.of_nat (length w) end.

Definition less_in (B : block) (lo : N) :=
  match B with
  | Lex _ => lex lo
  | Deglex _ => graded (fun _ => 1) lex lo
  | Grevlex _ => graded (fun _ => 1) revlex lo
  | Weights w => graded (fun v => nth (N.to_nat (v - lo)) w 1) (graded (fun _ => 1) revlex) lo
  end.

Fixpoint less_from (order : list block) (lo : N) (a b : N -> Z) : Prop :=
  match order with
  | [] => False
  | B :: rest => let hi := (lo + size B)%N in
    less_in B lo hi a b \/ agree lo hi a b /\ less_from rest hi a b
  end.

Definition less {K : Arity} order (a b : monomial) := less_from order 0 (exponent a) (exponent b).

(** * Coefficients: a domain, taken modulo [modulus] if there is one *)

Class Ring (T : Type) := {
  zero : T; one : T; add : T -> T -> T; mul : T -> T -> T; opp : T -> T;
  embed : Q -> T;                (* only QQ has fractions: the checker rejects them elsewhere *)
  modulus : option T;
  normal : T -> Prop;            (* the chosen one among associates *)
  remainder : T -> T -> Prop }.  (* [remainder c a]: c is its own remainder by a ≠ 0 *)

Definition integers (n : option Z) : Ring Z :=
  Build_Ring Z 0 1 Z.add Z.mul Z.opp Qnum n (fun a => 0 < a) (fun c a => 0 <= c < Z.abs a).

Definition field {T} (zero one : T) add mul opp embed : Ring T :=
  Build_Ring T zero one add mul opp embed None (fun a => a = one) (fun c _ => c = zero).

Definition rationals : Ring Qc := field 0%Qc 1%Qc Qcplus Qcmult Qcopp Q2Qc.

Definition residue (p : Z) := { a | a mod p = a }.
Definition residue_of p a : residue p := exist _ (a mod p) (Zmod_mod a p).
Definition residues p : Ring (residue p) :=
  field (residue_of p 0) (residue_of p 1)
    (fun a b => residue_of p (proj1_sig a + proj1_sig b))
    (fun a b => residue_of p (proj1_sig a * proj1_sig b))
    (fun a => residue_of p (- proj1_sig a)) (fun q => residue_of p (Qnum q)).

Declare Scope ring_scope.
Notation "0" := zero : ring_scope.
Notation "1" := one : ring_scope.
Infix "+" := add : ring_scope.
Infix "*" := mul : ring_scope.
Notation "- a" := (opp a) : ring_scope.
Local Open Scope ring_scope.

(** * Polynomials: formal sums of terms, which are compared by their coefficients *)

Notation poly T := (list (T * monomial)).

Section Polynomials.
Context {T : Type} {R : Ring T} {K : Arity}.

Fixpoint coef (p : poly T) (m : monomial) : T :=
  match p with [] => 0 | (c, t) :: p => (if same t m then c else 0) + coef p m end.

Definition constant (c : T) : poly T := [(c, unit_monomial)].
Definition plus (p q : poly T) : poly T := p ++ q.
Definition negate (p : poly T) : poly T := map (fun '(c, m) => (- c, m)) p.
Definition minus (p q : poly T) : poly T := plus p (negate q).
Definition product (p q : poly T) : poly T :=
  flat_map (fun '(a, s) => map (fun '(b, t) => (a * b, s ⋅ t)) q) p.
Definition power (p : poly T) (e : N) : poly T := N.iter e (product p) (constant 1).
Definition sum {A} (l : list A) (f : A -> poly T) : poly T := flat_map f l.
Definition read (l : literal) : poly T := map (fun '(c, m) => (embed c, monomial_of m)) l.

(** A vector gives a polynomial for each position. Only those of the generators matter. *)
Definition vector_of (l : list (poly T)) (i : N) : poly T := nth (N.to_nat i) l [].
Definition unit_vector (j i : N) : poly T := if (i =? j)%N then constant 1 else [].
Definition dot (w : N -> poly T) (F : list (poly T)) : poly T :=
  sum (range 0 (length F)) (fun i => product (w i) (vector_of F i)).

Definition n : T := match modulus with Some n => n | None => 0 end.
Definition congruent (a b : T) := exists k, a = b + k * n.
Definition equal (p q : poly T) := forall m, congruent (coef p m) (coef q m).
End Polynomials.

Notation vector T := (N -> poly T).
Infix "⊕" := plus (at level 50, left associativity).
Infix "⊖" := minus (at level 50, left associativity).
Infix "⊗" := product (at level 40, left associativity).
Infix "≡" := congruent (at level 70).
Infix "≈" := equal (at level 70).

(** * The claims, about the ideal of the generators [F] *)

Section Claims.
Context {T : Type} {R : Ring T} {K : Arity} (lt : monomial -> monomial -> Prop) (F : list (poly T)).

Definition member (f : poly T) := exists w, f ≈ dot w F.

Definition nothing_above (f : poly T) m := forall m', lt m m' -> coef f m' ≡ 0.
Definition leading (f : poly T) m := ~ coef f m ≡ 0 /\ nothing_above f m.

(** The leading term of [g], which is at [t], divides the term of [f] at [m]. *)
Definition term_divides (g : poly T) t (f : poly T) m :=
  leading g t /\ factor_of t m /\ exists k, coef f m ≡ k * coef g t.

Definition strong_basis (B : list (poly T)) :=
  (forall g, In g B -> member g) /\
  forall f m, member f -> leading f m -> exists g t, In g B /\ term_divides g t f m.

(** No member with nothing above [m] can reduce the coefficient [c] there. *)
Definition irreducible (c : T) m :=
  forall f, member f -> nothing_above f m -> coef f m <> 0 -> remainder c (coef f m).

Definition reduced (B : list (poly T)) :=
  Sorted (fun f g => forall s t, leading f s -> leading g t -> lt s t) B /\
  forall f, In f B -> exists m, leading f m /\
    normal (coef f m) /\ (exists k, n = k * coef f m) /\
    (forall m', m' <> m -> irreducible (coef f m') m') /\
    (forall g t, In g B -> term_divides g t f m -> t = m).

Definition normal_form (f r : poly T) := member (f ⊖ r) /\ forall m, irreducible (coef r m) m.

Definition syzygy (w : vector T) := dot w F ≈ [].
Definition koszul_syzygy (w : vector T) := exists a b, w = fun i =>
  vector_of F b ⊗ unit_vector a i ⊖ vector_of F a ⊗ unit_vector b i.

Definition combination (V : vector T -> Prop) (w : vector T) :=
  exists l : list (poly T * vector T), (forall q v, In (q, v) l -> V v) /\
    forall i, In i (range 0 (length F)) -> w i ≈ sum l (fun '(q, v) => q ⊗ v i).

Definition syzygies (V : list (vector T)) (how : extent) :=
  (forall v, In v V -> syzygy v) /\
  (how <> Partial -> forall w, syzygy w -> combination
    (fun v => In v V \/ how = CompleteWithKoszul /\ koszul_syzygy v /\ syzygy v) w).

(** Syzygies that are not written out are named as rows: the unit vectors, then one for each step. *)
Definition first_rows := F ++ match modulus with Some n => [constant n] | None => [] end.
Definition row_in (rows : list (vector T)) (r : N) := nth (N.to_nat r) rows (fun _ => []).
Definition step_vector (row : N -> vector T) (s : step) : vector T := fun i =>
  match s with
  | Sum l => sum l (fun '(r, q) => read q ⊗ row r i)
  | Koszul a b => dot (row b) first_rows ⊗ row a i ⊖ dot (row a) first_rows ⊗ row b i
  end.
Definition row (steps : list step) : N -> vector T :=
  row_in (fold_left (fun rows s => rows ++ [step_vector (row_in rows) s]) steps
    (map unit_vector (range 0 (length first_rows)))).

Definition read_vector (v : list literal) : vector T := vector_of (map read v).

Definition true_of (a : assertion) : Prop :=
  match a with
  | IsBasis B is_reduced => strong_basis (map read B) /\ (is_reduced = true -> reduced (map read B))
  | AreCofactors B V => Forall2 (fun g v => read g ≈ dot (read_vector v) F) B V
  | AreSyzygies V how => syzygies (map read_vector V) how
  | RowsAreSyzygies steps rows how => syzygies (map (row steps) rows) how
  | IsMember c f e cofactors => let g := constant (embed (or_one c)) ⊗ power (read f) e in
    member g /\ forall v, cofactors = Some v -> g ≈ dot (read_vector v) F
  | IsNoMember f r => ~ member (read f) /\ normal_form (read f) (read r)
  end.
End Claims.

Definition holds_over {T} (R : Ring T) (s : statement) : Prop :=
  let K : Arity := variable_count (about s) in
  Forall (true_of (less (order_of (about s))) (map read (generators (about s)))) (assertions s).

(** That p is prime is proved below this bound, and assumed from there on. *)
Definition prime_bound : Z := (2 ^ 40)%Z.

Definition holds (s : statement) : Prop :=
  match ring_of (about s) with
  | ZZ => holds_over (integers None) s
  | ZZ_mod n => holds_over (integers (Some n)) s
  | QQ => holds_over rationals s
  | GF p => (prime_bound <= p -> prime p) -> prime p /\ holds_over (residues p) s
  end.
