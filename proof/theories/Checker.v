(** The checker, and the theorem that what it accepts holds. *)
From Coq Require Import Znumtheory.
From Grobcert Require Export Spec Certificate.
From Grobcert Require Import Claims Form Rings.

Definition check_over {T} (R : Ring T) (D : Domain T) (how : method) (c : certificate) : verdict :=
  let P := subject c in let K : Arity := variable_count P in let cmp := compare (order_of P) in
  need "order" (covers (order_of P) 0 K) ;;
  check_form c cmp ;;
  check_claims cmp (map read (generators P)) (steps_of c) how (claims c).

Definition check (how : method) (c : certificate) : verdict :=
  match ring_of (subject c) with
  | ZZ => check_over (integers None) (integer_tests None) how c
  | ZZ_mod m => need "modulus" (1 <? m)%Z ;; check_over (integers (Some m)) (integer_tests (Some m)) how c
  | QQ => check_over rationals rational_tests how c
  | GF p => need "modulus" ((prime_bound <=? p)%Z ||| is_prime p) ;;
    check_over (residues p) (residue_tests p) how c
  end.

Lemma check_over_spec {T R D} (L : @Laws T R D) how c :
  check_over R D how c = Verified -> holds_over R (statement_of c).
Proof.
  intros [C%need_spec [_ H]%then_spec]%then_spec.
  exact (check_claims_spec _ (O := @block_order (variable_count (subject c)) _ C) _ _ _ _ H).
Qed.

Theorem sound : forall how c, check how c = Verified -> holds (statement_of c).
Proof.
  intros how c. unfold check, holds. cbn [about statement_of]. destruct (ring_of (subject c)) as [|m|p|].
  - apply check_over_spec, integer_laws.
  - intros [_ H]%then_spec. revert H. apply check_over_spec, integer_laws.
  - intros [Test%need_spec%either H]%then_spec Assumed.
    assert (P : prime p) by (destruct Test as [?%Z.leb_le|]; auto using is_prime_spec).
    split; auto. revert H. apply check_over_spec, residue_laws, P.
  - apply check_over_spec, rational_laws.
Qed.
