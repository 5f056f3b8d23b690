(** The integers, the rationals and the prime fields meet the laws of Domain.v. *)
From Coq Require Import QArith Qcanon Znumtheory Eqdep_dec.
From Grobcert Require Import Domain Table.
Local Open Scope Z_scope.

(** A u with u·a = gcd(a, m) modulo m, by Euclid's algorithm. Its callers check what they need. *)
Definition euclid (m a : Z) : Z :=
  loop (fun '(r, r', u, u') => if r' =? 0 then inr u else let q := r / r' in
    inl (r', r - q * r', u', u - q * u')) 0 (m, a, 0, 1).

Definition integer_tests (m : option Z) : Domain Z := {|
  is_equal := Z.eqb;
  is_divisor a b := b mod a =? 0;
  gcd := Z.gcd;
  complement a b := b / Z.gcd a b;
  shrink a := match m with Some m => a mod m | None => a end;
  is_normal a := 0 <? a;
  is_remainder c a := (0 <=? c) && (c <? Z.abs a);
  quotient := Z.div;
  lifting a := match m with Some m => euclid m a | None => 1 end;
  magnitude := Z.abs |}.

Lemma integer_laws m : @Laws Z (integers m) (integer_tests m).
Proof.
  split; unfold congruent, divides, n, sub; simpl; intros; try lia.
  - split; intros; ring.
  - rewrite Z.eqb_eq. destruct (Z.eq_dec a 0) as [->|]; [|now apply Z.mod_divide].
    rewrite Zmod_0_r. split; [exists 0|intros []]; lia.
  - apply Z.gcd_divide_l.
  - destruct (Z.gcd_divide_r a b) as [k E], (Z.eq_dec (Z.gcd a b) 0) as [Z|]; [rewrite Z in *; lia|].
    rewrite E at 2. now rewrite Z.div_mul.
  - destruct (Z.gcd_bezout a b _ eq_refl) as (u & v & ?). eauto.
  - destruct m as [m|]; [exists (- (a / m)); pose proof (Z_div_mod_eq_full a m)|exists 0]; lia.
  - destruct H0 as [k ->]. rewrite Z.abs_mul. assert (0 < Z.abs k) by lia. nia.
Qed.

Section Fields.
Context {T} (o i : T) (plus times : T -> T -> T) (minus : T -> T) (of_Q : Q -> T).
Variables (equal : T -> T -> bool) (divide : T -> T -> T) (height : T -> Z).

Definition field_tests : Domain T := {|
  is_equal := equal;
  is_divisor a b := negb (equal a o) ||| equal b o;
  gcd a b := if equal b o then a else b;
  complement _ b := if equal b o then o else i;
  shrink a := a;
  is_normal a := equal a i;
  is_remainder c _ := equal c o;
  quotient a b := if equal b i then a else divide a b;
  lifting _ := i;
  magnitude := height |}.

Hypothesis is_ring : ring_theory o i plus times (fun a b => plus a (minus b)) minus eq.
Hypothesis equal_eq : forall a b, equal a b = true <-> a = b.
Hypothesis inverse : forall a, a <> o -> exists b, times b a = i.
Add Ring field_ring : is_ring.

Lemma field_laws : @Laws T (Spec.field o i plus times minus of_Q) field_tests.
Proof.
  assert (E : forall a b, reflect (a = b) (equal a b)) by (intros; apply iff_reflect; now rewrite equal_eq).
  assert (Div : forall a b, a <> o -> exists k, b = times k a).
  { intros a b [c C]%inverse. exists (times b c). transitivity (times b i); [|rewrite <- C]; ring. }
  split; unfold congruent, divides, n; simpl; auto; try (intros; now apply equal_eq).
  - intros a b Z. destruct (E a o) as [|N]; auto. right. destruct (Div a i N) as [k U].
    transitivity (times k (times a b)); [|rewrite Z; ring]. transitivity (times i b); [|rewrite U]; ring.
  - intros a b. destruct (E a o) as [->|]; simpl; [|split; auto]. rewrite equal_eq.
    split; [intros ->; exists o|intros [k ->]]; ring.
  - intros a b. destruct (E b o); auto. exists i. ring.
  - intros a b. destruct (E b o) as [->|]; ring.
  - intros a b. destruct (E b o); [exists i, o|exists o, i]; ring.
  - intro a. exists o. ring.
Qed.
End Fields.

Definition same_fraction (a b : Qc) : bool := (Qnum a =? Qnum b) &&& (Z.pos (Qden a) =? Z.pos (Qden b)).
Definition rational_tests : Domain Qc :=
  field_tests 0%Qc 1%Qc same_fraction Qcdiv (fun a => Z.max (Z.abs (Qnum a)) (Z.pos (Qden a))).

Lemma rational_laws : @Laws Qc rationals rational_tests.
Proof.
  apply field_laws; [apply Qcrt| |eauto using Qcmult_inv_l].
  intros a b. unfold same_fraction. rewrite both, !Z.eqb_eq. split; [|now intros ->].
  intros [A B]. apply Qc_is_canon. unfold Qeq. now rewrite A, B.
Qed.

Definition residue_tests p : Domain (residue p) :=
  field_tests (residue_of p 0) (residue_of p 1) (fun a b => proj1_sig a =? proj1_sig b)
    (fun a b => residue_of p (proj1_sig a * euclid p (proj1_sig b))) (fun _ => 0).

Lemma residue_eq p (a b : residue p) : proj1_sig a = proj1_sig b -> a = b.
Proof. destruct a, b; simpl; intros ->. f_equal. apply UIP_dec, Z.eq_dec. Qed.

Lemma residue_laws p : prime p -> @Laws _ (residues p) (residue_tests p).
Proof.
  intro P. pose proof (prime_ge_2 p P). apply field_laws.
  - split; intros; apply residue_eq; simpl;
      rewrite ?Zplus_mod_idemp_l, ?Zplus_mod_idemp_r, ?Zmult_mod_idemp_l, ?Zmult_mod_idemp_r;
      try (f_equal; ring); rewrite ?Z.mul_1_l; apply (proj2_sig x).
  - intros a b. rewrite Z.eqb_eq. split; [apply residue_eq|congruence].
  - intros [a A] N. destruct (rel_prime_bezout p a) as [u v E].
    { apply prime_rel_prime; auto. intros Z%Zdivide_mod. apply N, residue_eq. simpl. rewrite Zmod_0_l. lia. }
    exists (residue_of p v). apply residue_eq. simpl.
    now rewrite Zmult_mod_idemp_l, <- E, Z.add_comm, Z_mod_plus_full.
Qed.

(** Trial division. *)
Definition is_prime (p : Z) : bool := (1 <? p) &&&
  loop (fun d => if p <? d * d then inr true else if p mod d =? 0 then inr false else inl (d + 1)) false 2.

Lemma is_prime_spec p : is_prime p = true -> prime p.
Proof.
  intros [?%Z.ltb_lt Loop]%both.
  pose (none_from d := 0 < d -> forall a b, d <= a <= b -> p <> b * a). enough (Free : none_from 2).
  - apply prime_alt. split; auto. intros a ? [b E]. specialize (Free eq_refl).
    destruct (Z.le_ge_cases a b); [apply (Free a b)|apply (Free b a)]; nia.
  - revert Loop. apply loop_true. unfold none_from. intro d. destruct (Z.ltb_spec p (d * d)); [intros; nia|].
    destruct (Z.eqb_spec (p mod d) 0) as [|N]; [easy|]. intros IH ? a b ?.
    destruct (Z.eq_dec a d) as [->|]; [|apply IH; lia]. intros ->. apply N, Z_mod_mult.
Qed.
