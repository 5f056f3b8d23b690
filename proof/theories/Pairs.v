(** The pairs that matter for one leading term: those that are not coprime, and minimal. *)
From Grobcert Require Export Koszul Table.

Section Pairs.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Context {A : Type} (lc : A -> T) (lm : A -> monomial).

Definition is_unit (a : T) : bool := is_divisor a 1.

Definition is_coprime (g h : A) : bool :=
  same (lm h ÷ lm g) (lm h) &&& is_unit (gcd (lc g) (lc h)).

Lemma is_coprime_spec g h : is_coprime g h = true -> coprime (lc g) (lm g) (lc h) (lm h).
Proof.
  intros [E ?%is_divisor_spec]%both. split; auto. now destruct (same_spec (lm h ÷ lm g) (lm h)).
Qed.

(** Terms that share no key are coprime. *)
Definition partner_keys (g : A) : list N :=
  (if is_unit (lc g) then [] else [0%N]) ++ map N.succ (variables (lm g)).

Definition partners (items : list A) (files : table (list A)) (g : A) : list A :=
  let found := flat_map (get [] files) (partner_keys g) in
  if shorter found items then found else items.

Lemma partners_incl items g h : In h (partners items (index partner_keys items) g) -> In h items.
Proof.
  unfold partners. destruct shorter; auto. now intros (k & _ & ?%index_spec)%in_flat_map.
Qed.

Lemma partners_spec items g h : In h items ->
  In h (partners items (index partner_keys items) g) \/ coprime (lc g) (lm g) (lc h) (lm h).
Proof.
  intro I. unfold partners. destruct shorter; auto.
  destruct (Exists_dec (fun k => In k (partner_keys h)) (partner_keys g)) as [E|E];
    [intro; apply in_dec, N.eq_dec|..]; rewrite Exists_exists in E.
  { left. destruct E as (k & ? & ?). apply in_flat_map. exists k. now rewrite index_spec. }
  right. unfold partner_keys, is_unit in E. split.
  - destruct (is_divisor (lc g) 1) eqn:G; [|destruct (is_divisor (lc h) 1) eqn:H].
    + apply is_divisor_spec in G. eauto using divides_trans, gcd_left.
    + apply is_divisor_spec in H. eauto using divides_trans, gcd_right.
    + destruct E. exists 0%N. simpl. auto.
  - apply monomial_ext. intro v. rewrite exponent_over.
    pose proof (exponent_nonneg (lm g) v). pose proof (exponent_nonneg (lm h) v).
    destruct (Z.eq_dec (exponent (lm g) v) 0) as [|G%variables_spec]; [lia|].
    destruct (Z.eq_dec (exponent (lm h) v) 0) as [|?%variables_spec]; [lia|].
    destruct E. exists (N.succ v). auto using in_or_app, in_map.
Qed.

(** The pair of [g] and h has the term f(lc h)·lcm(lm g, lm h)/lm g. *)
Variables (f : T -> T) (wanted test : A -> bool) (g : A).

Definition keep_minimal (kept : list (A * T * monomial)) (h : A) :=
  if wanted h then
    let t := lm h ÷ lm g in
    if existsb (fun '(k, a, s) => is_factor s t &&& (is_unit a ||| is_divisor (lc k) (lc h))) kept
    then kept else let c := f (lc h) in
    if existsb (fun '(_, a, s) => is_factor s t &&& is_divisor a c) kept then kept
    else (h, c, t) :: filter (fun '(_, a, s) => negb (is_factor t s &&& is_divisor c a)) kept
  else kept.

(** Tests some of the wanted pairs, whose terms between them divide those of all the others. *)
Definition all_minimal (others : list A) : bool :=
  all (fun '(h, _, _) => test h) (fold_left keep_minimal others []).

Hypothesis monotone : forall a b, a ∣ b -> f a ∣ f b.

Theorem all_minimal_spec others h : all_minimal others = true -> In h others -> wanted h = true ->
  exists k, In k others /\ wanted k = true /\ test k = true /\
    f (lc k) ∣ f (lc h) /\ factor_of (lm k ÷ lm g) (lm h ÷ lm g).
Proof.
  assert (H : let kept := fold_left keep_minimal others [] in
    (forall k a s, In (k, a, s) kept -> In k others /\ wanted k = true /\ a = f (lc k) /\ s = lm k ÷ lm g) /\
    (In h others -> wanted h = true ->
      exists k a s, In (k, a, s) kept /\ a ∣ f (lc h) /\ factor_of s (lm h ÷ lm g))).
  { induction others as [|x l [Sound IH]] using rev_ind; [easy|]. cbn zeta. rewrite fold_left_app.
    revert Sound IH. generalize (fold_left keep_minimal l []). intros kept Sound IH. simpl.
    setoid_rewrite in_app_iff. simpl In at 2 3 4 5 6. unfold keep_minimal.
    assert (Old : forall k a s, In (k, a, s) kept ->
      (In k l \/ x = k \/ False) /\ wanted k = true /\ a = f (lc k) /\ s = lm k ÷ lm g)
      by (intros k a s ?%Sound; tauto).
    destruct (wanted x) eqn:W; [|split; auto; intros [|[<-|[]]]; [auto|congruence]].
    destruct existsb eqn:E; [|clear E; destruct existsb eqn:E]; (split; [try exact Old|]).
    - intros [|[<-|[]]]; auto. intros _.
      apply existsb_exists in E as ([[k a] s] & I & [?%is_factor_spec E%either]%both).
      exists k, a, s. repeat split; auto. destruct E as [U%is_divisor_spec|?%is_divisor_spec].
      + apply (divides_trans _ _ _ U). exists (f (lc x)). ring.
      + apply Sound in I as (_ & _ & -> & _). auto.
    - intros [|[<-|[]]]; auto. intros _.
      apply existsb_exists in E as ([[k a] s] & I & [?%is_factor_spec ?%is_divisor_spec]%both). eauto 6.
    - intros k a s [[= <- <- <-]|[I _]%filter_In]; simpl; auto 6.
    - intros [I|[<-|[]]] Wh; [|do 3 eexists; split; [now left|split; [apply divides_refl|monomials]]].
      destruct (IH I Wh) as (k & a & s & ? & ? & ?).
      destruct (is_factor (lm x ÷ lm g) s &&& is_divisor (f (lc x)) a) eqn:X.
      + apply both in X as [?%is_factor_spec ?%is_divisor_spec].
        do 3 eexists. split; [now left|split; [eauto using divides_trans|monomials]].
      + exists k, a, s. split; auto. right. apply filter_In. now rewrite X. }
  intros All I W. destruct H as [Sound H], (H I W) as (k & a & s & Ik & ? & ?).
  pose proof (proj1 (all_spec _ _) All _ Ik). apply Sound in Ik as (? & ? & -> & ->). eauto 6.
Qed.
End Pairs.

Section Monotone.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T}.

Lemma complement_monotone (c a b : T) : c <> 0 -> a ∣ b -> complement c a ∣ complement c b.
Proof.
  intros N H. apply complement_spec, (divides_trans _ _ _ H), complement_spec; auto. apply divides_refl.
Qed.

Lemma gcd_monotone (c a b : T) : a ∣ b -> gcd c a ∣ gcd c b.
Proof. intro. apply gcd_greatest; eauto using gcd_left, gcd_right, divides_trans. Qed.
End Monotone.
