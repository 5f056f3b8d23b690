(** A stated basis as reducers, and what follows once those are known to be a strong basis. *)
From Coq Require Import Sorted.
From Grobcert Require Export Reduce Modulo Certificate.

Section Stated.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Implicit Types (p f : poly T) (m : monomial).

(** The terms strictly descend, and none is zero modulo n. *)
Fixpoint descends p : bool :=
  match p with
  | [] => true
  | (c, m) :: p => negb (is_divisor n c) &&&
    match p with [] => true | (_, t) :: _ => is_less (cmp t m) end &&& descends p
  end.

Lemma descends_cons p : forall c m, descends ((c, m) :: p) = true ->
  descends p = true /\ ~ c ≡ 0 /\ top lt p m 0 /\ top lt ((c, m) :: p) m c.
Proof.
  induction p as [|[a t] p IH]; intros c m [[N%negb_true_iff Lt]%both Rest]%both; (split; [exact Rest|split]).
  1, 3: rewrite congruent_zero, <- is_divisor_spec; congruence.
  - split; [now apply top_zero|apply top_term].
  - apply (is_less_spec _) in Lt. apply IH in Rest as (_ & _ & _ & V). apply top_raise with (t := m) in V; auto.
    split; auto. rewrite cons_term. eapply top_plus; eauto using top_term. ring.
Qed.

Lemma descends_coef p m : descends p = true -> coef p m = 0 \/ In (coef p m, m) p.
Proof.
  induction p as [|[c t] p IH]; auto. intros (H & _ & _ & [E _])%descends_cons.
  destruct (same_spec t m) as [<-|N]; [rewrite E; now (right; left)|].
  replace (coef ((c, t) :: p) m) with (coef p m); [simpl; tauto|]. simpl. destruct (same_spec t m); [easy|ring].
Qed.

Lemma descends_leading p c m : descends ((c, m) :: p) = true ->
  leading lt ((c, m) :: p) m /\ coef ((c, m) :: p) m = c.
Proof.
  intros (_ & N & _ & [E V])%descends_cons. split; auto. split; [now rewrite E|].
  intros t Lt. apply congruent_refl. auto.
Qed.

Lemma leading_unique p s t : leading lt p s -> leading lt p t -> s = t.
Proof. intros [S A] [N B]. destruct (cmp_spec s t); auto; [destruct N|destruct S]; auto. Qed.

(** Modulo n, the multiple of [p] whose leading coefficient divides n. *)
Definition lift p : list (T * monomial * poly T) :=
  match p with
  | [] => []
  | (c, m) :: trail => let u := lifting c in [(shrink (u * c), m, map (fun '(b, t) => (u * b, t)) trail)]
  end.

(** A small coefficient is preferred, then a short tail. One like that of x² − x brings in no new
    variable, so it goes before a definition of x. *)
Definition preference (c : T) m (trail : poly T) : Z :=
  (magnitude c * 2 ^ 30 + if all (fun x => is_factor (snd x) m) trail then 0 else Z.of_N (count trail))%Z.

Definition reducers (B : list (poly T)) : list (reducer T) :=
  map (fun '(k, (c, m, trail)) => Build_reducer k c m trail (preference c m trail))
    (number 0 (flat_map lift B ++ if is_equal n 0 then [] else [(n, unit_monomial, [])])).

Lemma reducers_distinct B : NoDup (map position (reducers B)).
Proof.
  unfold reducers. rewrite map_map, (map_ext _ fst), number_fst by now intros [? [[]]]. apply range_distinct.
Qed.

Lemma reducers_spec B g : (forall p, In p B -> descends p = true) -> In g (reducers B) ->
  top lt (whole g) (peak g) (lead g) /\
  (whole g == constant n /\ lead g = n \/
   exists p u, In p B /\ leading lt p (peak g) /\ lead g ≡ u * coef p (peak g) /\ whole g ≈ constant u ⊗ p).
Proof.
  intros Desc ([k [[a m] q]] & <- & I%(in_map snd))%in_map_iff. rewrite number_snd in I.
  unfold whole. cbn [snd peak lead trail] in *. apply in_app_or in I as [(p & Ip & I)%in_flat_map|I].
  2: { destruct is_equal; [easy|]. destruct I as [[= <- <- <-]|[]]. split; [apply top_term|now left]. }
  pose proof (Desc p Ip) as H. destruct p as [|[c t] p]; [easy|]. destruct I as [[= <- <- <-]|[]].
  generalize (lifting c). intro u.
  assert (E : map (fun '(b, t) => (u * b, t)) p = constant u ⊗ p).
  { etransitivity; [|apply scale_spec]. apply map_ext. intros []. f_equal. monomials. }
  rewrite E. destruct (descends_leading _ _ _ H) as [? C]. split.
  - apply descends_cons in H as (_ & _ & [V W] & _). eapply top_plus with (b := 0); [apply top_term| |ring].
    split; intros; rewrite coef_scaled, ?V, ?W by auto; ring.
  - right. exists ((c, t) :: p), u. rewrite C. repeat (split; [auto using shrink_spec|]).
    intro m. rewrite (cons_term c), coef_scaled, !coef_plus, coef_scaled, !coef_term.
    destruct (shrink_spec (u * c)) as [j ->], (same t m); [exists j|exists 0]; ring.
Qed.

(** An ideal that holds n and the stated polynomials holds the reducers. *)
Lemma ideal_equal I p q : ideal I -> I (constant n) -> I q -> p ≈ q -> I p.
Proof. intros H N Q [h E]%equal_spec. apply (ideal_linear _ H h _ _ _ N Q). rewrite E. ring. Qed.

Lemma reducers_in I B g : (forall p, In p B -> descends p = true) -> ideal I -> I (constant n) ->
  (forall p, In p B -> I p) -> In g (reducers B) -> I (whole g).
Proof.
  intros Desc H N P [_ [[E _]|(p & u & ? & _ & _ & E)]]%reducers_spec; auto; [exact (ideal_identical H _ _ N E)|].
  eapply ideal_equal; [auto|auto| |exact E].
  now apply (ideal_multiple H (constant u) p); auto.
Qed.

Variable F : list (poly T).

Definition strong (B : list (reducer T)) := forall f m, member F f -> nothing_above lt f m ->
  coef f m = 0 \/ exists g, In g B /\ factor_of (peak g) m /\ lead g ∣ coef f m.

Lemma weak_strong B : weak lt B (member F) -> g_polynomials_divisible B (file B) = true -> strong B.
Proof.
  intros W G f m I (g & E & V)%(truncation (O := O)). apply (g_polynomials_spec _ _ _ G), (W g); auto.
  now apply (member_equal _ _ _ I).
Qed.

Lemma strong_stated B : (forall p, In p B -> descends p = true) -> (forall p, In p B -> member F p) ->
  strong (reducers B) -> strong_basis lt F B.
Proof.
  intros Desc Mem S. split; auto. intros f m I [N A].
  destruct (S f m I A) as [E|(g & G & Fg & k & E)]; [now destruct N; apply congruent_refl|].
  apply reducers_spec in G as [_ [[_ X]|(p & u & ? & ? & [j X] & _)]]; auto.
  - destruct N. exists k. rewrite E, X. ring.
  - exists p, (peak g). do 3 (split; auto). exists (k * u), (k * j). rewrite E, X. ring.
Qed.

Definition remainders files p : bool :=
  all (fun '(c, m) => all (fun g => is_remainder c (lead g)) (divisors files m)) p.

Lemma remainders_spec B p m : strong B -> descends p = true -> remainders (file B) p = true ->
  irreducible lt F (coef p m) m.
Proof.
  intros S [->|I]%(descends_coef p m) All f Mem A N; [now apply remainder_zero|].
  destruct (S f m Mem A) as [|(g & ? & ? & Dv)]; [easy|]. apply remainder_multiple with (2 := Dv); auto.
  apply is_remainder_spec. unfold remainders in All. rewrite all_spec in All. apply All in I. rewrite all_spec in I.
  now apply I, divisors_spec.
Qed.

Fixpoint ascending (B : list (poly T)) : bool :=
  match B with
  | ((_, s) :: _) :: (((_, t) :: _) :: _) as B => is_less (cmp s t) &&& ascending B
  | [_] | [] => true
  | _ => false
  end.

Definition check_reduced files (B : list (poly T)) : verdict :=
  each (fun p => match p with
    | [] => Rejected "reduced-normal"
    | (c, m) :: trail =>
      need "reduced-normal" (is_normal c &&& is_divisor c n) ;;
      need "reduced-minimal"
        (all (fun g => same (peak g) m ||| negb (is_divisor (lead g) c)) (divisors files m)) ;;
      need "reduced-tail" (remainders files trail)
    end) B ;;
  need "reduced-order" (ascending B).

Lemma reduced_spec Rs B : (forall p, In p B -> descends p = true) -> (forall p, In p B -> member F p) ->
  strong Rs -> check_reduced (file Rs) B = Verified -> reduced lt F B.
Proof.
  intros Desc Mem S [Each Asc%need_spec]%then_spec. split.
  { clear Each Mem. induction B as [|p [|q B] IH]; [constructor|repeat constructor|].
    destruct p as [|[a s] p], q as [|[b t] q]; try easy. apply both in Asc as [?%(is_less_spec _) ?].
    constructor; [auto with datatypes|constructor]. intros s' t' A B'.
    edestruct (descends_leading p a s) as [<-%(leading_unique _ _ _ A) _]; auto with datatypes.
    edestruct (descends_leading q b t) as [<-%(leading_unique _ _ _ B') _]; auto with datatypes. }
  assert (Divides : forall p m, In p B -> leading lt p m -> coef p m ∣ n).
  { intros [|[c t] p] m I A; pose proof (each_spec _ _ _ Each I) as X; [easy|].
    destruct (descends_leading _ _ _ (Desc _ I)) as [<-%(leading_unique _ _ _ A) ->].
    now apply then_spec in X as [[_ ?%is_divisor_spec]%need_spec%both _]. }
  intros [|[c m] p] I; pose proof (each_spec _ _ _ Each I) as X; [easy|].
  apply then_spec in X as [[?%is_normal_spec _]%need_spec%both [Min%need_spec Tail%need_spec]%then_spec].
  destruct (descends_leading _ _ _ (Desc _ I)) as [Ld C]. exists m. split; auto.
  split; [now rewrite C|]. split; [now apply Divides|]. split.
  - intros t N. replace (coef ((c, m) :: p) t) with (coef p t) by (simpl; destruct (same_spec m t); [congruence|ring]).
    apply (remainders_spec Rs); auto. eapply descends_cons, Desc, I.
  - intros g t G (Lg & Ft & k & j & E). destruct (Divides g t G Lg) as [i En].
    destruct (S g t (Mem g G) (proj2 Lg)) as [Z|(h & ? & Fh & l & El)]; [now destruct (proj1 Lg); apply congruent_refl|].
    rewrite all_spec in Min. specialize (Min h). rewrite divisors_spec, either in Min.
    destruct Min as [X|X]; [split; auto; monomials|destruct (same_spec (peak h) m); [monomials|easy]|].
    rewrite (proj2 (is_divisor_spec _ _)) in X; [easy|]. exists (k * l + j * i * l). rewrite <- C, E, En, El. ring.
Qed.

Lemma not_member_spec B f r : strong B -> descends r = true -> r <> [] -> remainders (file B) r = true ->
  member F (f ⊖ r) -> ~ member F f /\ normal_form lt F f r.
Proof.
  intros S Desc N Rem Diff. pose proof (fun m => remainders_spec B r m S Desc Rem) as Irr.
  split; [|now split]. intro Mem. destruct r as [|[c m] p]; [easy|].
  destruct (descends_leading _ _ _ Desc) as [[Z A] _].
  assert (NZ : coef ((c, m) :: p) m <> 0) by auto using congruent_refl.
  apply (remainder_self _ NZ), Irr; auto.
  apply (ideal_linear _ (member_ideal F) (negate (constant 1)) _ _ _ Diff Mem). ring.
Qed.
End Stated.

#[global] Arguments strong {T R K} lt F B.
