(** The specification has content: a small false statement of each kind does not hold. *)
From Coq Require Import QArith.
From Grobcert Require Import Checker Meaning Modulo Compare Rings.
Local Open Scope Z_scope.

Definition x (c : Z) : literal := [(c # 1, Cons 0 1 Nil)].
Definition y : literal := [(1 # 1, Cons 1 1 Nil)].
Definition number (c : Z) : literal := [(c # 1, Nil)].
Definition in_xy ring generators := Build_problem ring 2 [Grevlex 2] generators.
Definition says ring generators a := holds (Build_statement (in_xy ring generators) [a]).

#[local] Instance two : Arity := 2%N.
#[local] Instance over_ZZ : Ring Z := integers None.
#[local] Instance tests : Domain Z := integer_tests None.
#[local] Instance laws : Laws Z := integer_laws None.
Notation X := (monomial_of (Cons 0 1 Nil)).
Notation lt := (less [Grevlex 2]).

Lemma in_ZZ G a : says ZZ G a -> true_of lt (map read G) a.
Proof. apply Forall_inv. Qed.

(** Lets the checker prove a true statement. *)
Lemma checked ring G steps claims : check Pairs (Build_certificate (in_xy ring G) steps claims) = Verified ->
  holds (statement_of (Build_certificate (in_xy ring G) steps claims)).
Proof. apply sound. Qed.

Example x_is_no_multiple_of_2x : ~ says ZZ [x 2] (IsMember None (x 1) 1 None).
Proof.
  intros [M _]%in_ZZ. pose proof (checked ZZ [x 2] []
    [Basis [(x 2, 0%N)] true ByPairs; NotMember (x 1) (x 1) None] eq_refl) as H.
  apply Forall_inv_tail, Forall_inv in H as [N _]. now apply N.
Qed.

Example but_it_is_over_QQ : says QQ [x 2] (IsMember None (x 1) 1 None).
Proof. exact (checked QQ [x 2] [Sum [(0%N, [(1 # 2, Nil)])]] [Member None (x 1) 1 1 None] eq_refl). Qed.

Example x_is_no_unit_modulo_6 : ~ says (ZZ_mod 6) [x 1] (IsMember None (number 3) 1 None).
Proof.
  intro H. edestruct (equations_imply _ (fun _ => 0) (integer_laws (Some 6)) _ _ _ _ _ H (or_introl eq_refl))
    as [k E]; [reflexivity|repeat constructor; now exists 0|]. change (3 = 0 + k * 6) in E. lia.
Qed.

Example a_generator_is_no_non_member r : ~ says ZZ [x 2] (IsNoMember (x 2) r).
Proof. intros [N _]%in_ZZ. apply N. now exists (fun _ => constant 1); apply identical_equal. Qed.

Lemma leading_x c : c <> 0 -> leading lt (read (x c)) X.
Proof.
  intro N. split; [intros [k E]; change (c + 0 = 0 + k * 0) in E; lia|].
  intros m Lt. apply congruent_refl, (top_term (O := @block_order two [Grevlex 2] eq_refl) c X), Lt.
Qed.

(** 2x and 3x are a weak basis of (x), and no strong one. *)
Example weak_is_not_strong : ~ says ZZ [x 2; x 3] (IsBasis [x 2; x 3] false).
Proof.
  intros [[_ S] _]%in_ZZ. destruct (S (read (x 1)) X) as (g & t & I & _ & _ & k & j & E).
  - pose proof (checked ZZ [x 2; x 3] [Sum [(0%N, number (-1)); (1%N, number 1)]]
      [Member None (x 1) 1 2 None] eq_refl) as [M _]%Forall_inv. exact M.
  - now apply leading_x.
  - change (1 = k * coef g t + j * 0) in E.
    destruct I as [<-|[<-|[]]]; cbn [read x map coef] in E; destruct (same _ t); simpl in E; lia.
Qed.

Example the_sign_is_not_normal : ~ says ZZ [x 1] (IsBasis [x (-1)] true).
Proof.
  intros [_ [_ H]]%in_ZZ; auto. destruct (H _ (or_introl eq_refl)) as (m & _ & N & _).
  cbn [read x map coef] in N. now destruct (same _ m).
Qed.

Example the_tail_is_not_reduced : ~ says ZZ [x 1; number 2] (IsBasis [number 2; x 1 ++ number 3] true).
Proof.
  intros [[Mem _] [_ H]]%in_ZZ; auto. pose (O := @block_order two [Grevlex 2] eq_refl).
  destruct (H _ (or_intror (or_introl eq_refl))) as (m & [_ Above] & _ & _ & Tail & _).
  destruct (same_spec unit_monomial m) as [<-|N].
  - destruct (Above X) as [k E]; [now apply (is_less_spec _)|]. change (1 = 0 + k * 0) in E. lia.
  - enough (0 <= 3 < 2) by lia. apply (Tail _ N _ (Mem _ (or_introl eq_refl))); [|easy].
    intros t Lt. apply congruent_refl, (top_term (O := O) 2 unit_monomial), Lt.
Qed.

Example wrong_cofactors : ~ says ZZ [x 2] (AreCofactors [x 2] [[number 2]]).
Proof. intros H%in_ZZ. inversion H as [|? ? ? ? E]. destruct (E X) as [k X]. change (2 = 4 + k * 0) in X. lia. Qed.

Example no_syzygy : ~ says ZZ [x 1; y] (AreSyzygies [[y; x 1]] Partial).
Proof.
  intros [H _]%in_ZZ. destruct (H _ (or_introl eq_refl) (monomial_of (Cons 0 1 (Cons 1 1 Nil)))) as [k E].
  change (2 = 0 + k * 0) in E. lia.
Qed.

(** Twice the syzygy of x and x does not generate it. *)
Example syzygies_are_missing : ~ says ZZ [x 1; x 1] (AreSyzygies [[number 2; number (-2)]] Complete).
Proof.
  intros [_ H]%in_ZZ. destruct (H ltac:(easy) (read_vector [number 1; number (-1)])) as (l & V & E).
  { apply identical_equal. now rewrite <- (collect_spec (dot _ _)). }
  destruct (E 0%N (or_introl eq_refl) unit_monomial) as [k X].
  assert (Even : exists j, coef (sum l (fun '(q, v) => q ⊗ v 0%N)) unit_monomial = 2 * j).
  { clear - V. induction l as [|[q v] l IH]; [now exists 0|]. rewrite sum_cons, coef_plus.
    destruct IH as [j ->]; [eauto with datatypes|].
    destruct (V q v (or_introl eq_refl)) as [[<-|[]]|[]]; [|easy]. exists (coef q unit_monomial + j).
    rewrite product_comm, (coef_scaled 2 q). cbn [over_ZZ integers add mul]. lia. }
  destruct Even as [j Even]. rewrite Even in X. change (1 = 2 * j + k * 0) in X. lia.
Qed.

Example four_is_no_prime G a : ~ says (GF 4) G a.
Proof.
  intros [P _]; [now intros []|]. apply Znumtheory.prime_alt in P as [_ P]. apply (P 2); [lia|now exists 2].
Qed.
