(** Bézout domains, with the tests that the checker makes in them, and their ideals. *)
From Coq Require Export Ring Setoid Morphisms.
From Grobcert Require Export Spec.
#[global] Open Scope ring_scope.

Definition sub {T} {R : Ring T} (a b : T) := a + - b.
Infix "-" := sub : ring_scope.
Definition divides {T} {R : Ring T} (a b : T) := exists k, b = k * a.
Infix "∣" := divides (at level 70).

Class Domain (T : Type) := {
  is_equal : T -> T -> bool;
  is_divisor : T -> T -> bool;
  gcd : T -> T -> T;
  complement : T -> T -> T;  (* b/gcd(a, b) *)
  shrink : T -> T;           (* the least representative modulo n *)
  is_normal : T -> bool;
  is_remainder : T -> T -> bool;
  (* The rest only guides a search, and nothing is assumed of it. *)
  quotient : T -> T -> T;
  lifting : T -> T;          (* a u with u·a ≡ gcd(a, n) *)
  magnitude : T -> Z }.

Class Laws (T : Type) {R : Ring T} {D : Domain T} : Prop := {
  ring_laws : ring_theory (R := T) 0 1 add mul sub opp eq;
  integral : forall a b : T, a * b = 0 -> a = 0 \/ b = 0;
  is_equal_eq : forall a b : T, is_equal a b = true <-> a = b;
  is_divisor_spec : forall a b : T, is_divisor a b = true <-> a ∣ b;
  gcd_left : forall a b : T, gcd a b ∣ a;
  complement_gcd : forall a b : T, b = complement a b * gcd a b;
  bezout : forall a b : T, exists u v, gcd a b = u * a + v * b;
  shrink_spec : forall a : T, shrink a ≡ a;
  is_normal_spec : forall a : T, is_normal a = true -> normal a;
  is_remainder_spec : forall c a : T, is_remainder c a = true -> remainder c a;
  remainder_zero : forall a : T, a <> 0 -> remainder 0 a;
  remainder_self : forall a : T, a <> 0 -> ~ remainder a a;
  remainder_multiple : forall c a b : T, remainder c a -> a ∣ b -> b <> 0 -> remainder c b }.

Section Ideals.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T}.
Add Ring coefficients : (ring_laws (T := T)).
Implicit Types a b c k s x : T.

Lemma is_equal_spec a b : reflect (a = b) (is_equal a b).
Proof. apply iff_reflect. symmetry. apply is_equal_eq. Qed.

Lemma cancel a b c : c <> 0 -> a * c = b * c -> a = b.
Proof.
  intros N E. destruct (integral (a - b) c) as [Z|]; [ring [E]| |contradiction].
  transitivity (a - b + b); [|rewrite Z]; ring.
Qed.

Lemma divides_refl a : a ∣ a.
Proof. exists 1. ring. Qed.

Lemma divides_trans a b c : a ∣ b -> b ∣ c -> a ∣ c.
Proof. intros [k ->] [l ->]. exists (l * k). ring. Qed.

Lemma gcd_right a b : gcd a b ∣ b.
Proof. eexists. apply complement_gcd. Qed.

Lemma gcd_greatest a b c : c ∣ a -> c ∣ b -> c ∣ gcd a b.
Proof. destruct (bezout a b) as (u & v & ->). intros [k ->] [l ->]. exists (u * k + v * l). ring. Qed.

Lemma complement_spec a b k : a <> 0 -> complement a b ∣ k <-> b ∣ k * a.
Proof.
  intro N. destruct (gcd_left a b) as [a' A], (bezout a b) as (u & v & B).
  pose proof (complement_gcd a b) as C. revert A B C. generalize (gcd a b) (complement a b).
  intros d b' -> B ->. split; intros [l E].
  - exists (l * a'). rewrite E. ring.
  - exists (u * l + v * k). apply (cancel _ _ d); [intros ->; apply N; ring|].
    rewrite B at 1. transitivity (u * (k * (a' * d)) + v * k * b' * d); [|rewrite E]; ring.
Qed.

(** The ideal that a set of coefficients generates. *)
Inductive span (P : T -> Prop) : T -> Prop :=
| span_zero : span P 0
| span_step k a x : P a -> span P x -> span P (k * a + x).

Lemma span_eq P a b : span P a -> a = b -> span P b.
Proof. congruence. Qed.

Lemma span_in (P : T -> Prop) a b : P a -> a ∣ b -> span P b.
Proof. intros H [k ->]. apply (span_eq _ _ _ (span_step P k a 0 H (span_zero P))). ring. Qed.

Lemma span_linear P k a b : span P a -> span P b -> span P (k * a + b).
Proof.
  intros A B. induction A as [|l a x H _ IH]; [apply (span_eq _ _ _ B); ring|].
  apply (span_eq _ _ _ (span_step P (k * l) a _ H IH)). ring.
Qed.

Lemma span_multiple P a b : span P a -> a ∣ b -> span P b.
Proof. intros A [k ->]. apply (span_eq _ _ _ (span_linear P k a 0 A (span_zero P))). ring. Qed.

Lemma span_bind (P Q : T -> Prop) x : span P x -> (forall a, P a -> span Q a) -> span Q x.
Proof. induction 1; auto using span_zero, span_linear. Qed.

Lemma span_incl (P Q : T -> Prop) x : span P x -> (forall a, P a -> Q a) -> span Q x.
Proof. induction 1; auto using span. Qed.

Lemma span_gcd P a b : span P a -> span P b -> span P (gcd a b).
Proof.
  intros A B. destruct (bezout a b) as (u & v & ->). apply span_linear; auto.
  apply (span_multiple _ _ _ B). now exists v.
Qed.

Lemma comparable_locally a b : exists s, a ∣ s * b /\ b ∣ (1 - s) * a.
Proof.
  destruct (gcd_left a b) as [a' A], (gcd_right a b) as [b' B], (bezout a b) as (u & v & E).
  revert A B E. generalize (gcd a b). intros d -> -> E. exists (u * a'). split.
  - exists (u * b'). ring.
  - exists (v * a'). transitivity (a' * (d - u * (a' * d))); [|rewrite E at 1]; ring.
Qed.

(** Distributivity of the lattice of ideals, in the form that proofs use: up to a partition of 1
    into factors s, a member of an ideal is zero or a multiple of a single generator. *)
Lemma locally P Q x : span P x -> forall y,
  (forall s, s * x = 0 -> span Q (s * y)) ->
  (forall s a, P a -> a ∣ s * x -> span Q (s * y)) -> span Q y.
Proof.
  induction 1 as [|k a x Pa _ IH]; intros y Z M.
  - apply (span_eq _ (1 * y)); [apply Z|]; ring.
  - apply IH.
    + intros s E. apply (M s a Pa). exists (s * k). ring [E].
    + intros s b Pb [l E]. destruct (comparable_locally a b) as (t & [i I] & [j J]).
      apply (span_eq _ (1 * (t * s * y) + (1 - t) * s * y)); [apply span_linear|ring].
      * apply (M _ a Pa). exists (t * s * k + l * i).
        transitivity (t * s * k * a + t * (s * x)); [ring|rewrite E].
        transitivity (t * s * k * a + l * (t * b)); [|rewrite I]; ring.
      * apply (M _ b Pb). exists (s * k * j + (1 - t) * l).
        transitivity (s * k * ((1 - t) * a) + (1 - t) * (s * x)); [|rewrite E, J]; ring.
Qed.
End Ideals.
