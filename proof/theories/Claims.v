(** Checks the claims of a certificate over one ring. *)
From Grobcert Require Export Basis Syzygies.

Section Claims.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Variables (F : list (poly T)) (steps : list step).

Definition multiplies_out (p : poly T) (v : list literal) : bool := agrees p (multiply_out F v).

Lemma multiplies_out_spec p v : multiplies_out p v = true -> p ≈ dot (read_vector v) F.
Proof. intros ->%agrees_spec. now rewrite multiply_out_spec. Qed.

(** A false power can be too large to multiply out, so over a domain its leading term is tried
    first. That can only reject. *)
Definition may_be_power (multiple : T) (f : poly T) (e : positive) (value : poly T) : bool :=
  (Z.pos e =? 1)%Z ||| negb (is_equal n 0) |||
  match f, largest cmp value with
  | [], _ => true
  | _, None => false
  | (c, m) :: _, Some (b, t) => let bits a := Z.log2 (magnitude a) in
    all (fun v => exponent t v =? Z.pos e * exponent m v)%Z (variables m ++ variables t) &&&
    (Z.pos e * bits c <=? bits b + bits multiple + 2)%Z
  end.

Definition check_member (values : N -> poly T) multiple f (power : N) r cofactors : verdict :=
  match power with
  | N0 => Rejected "power"
  | N.pos e => need "value" (may_be_power (embed multiple) (read f) e (values r)) ;;
    let g := multiply (constant (embed multiple)) (raise (load f) e) in
    need "value" (agrees g (values r)) ;;
    if_given cofactors (fun v => need "cofactors" (multiplies_out g v))
  end.

Definition check_not_member (values : N -> poly T) (basis : list literal) f form r : verdict :=
  let files := file (reducers (map read basis)) in
  need "zero-witness" (if read form then false else true) ;;
  need "term-order" (descends cmp (read form)) ;;
  need "reducible" (remainders files (read form)) ;;
  need "congruence" match r with
    | Some r => agrees (merge stored (load f) (negate (load form))) (values r)
    | None => reduces cmp files (fun _ => true) (merge cmp (read f) (negate (read form)))
    end.

Definition check_claim how values (basis : option (list literal)) (c : claim) : verdict :=
  match c, basis with
  | Basis basis reduced why, _ => check_basis cmp F steps how values basis reduced why
  | Cofactors vectors, Some basis =>
    need "vector-count" (count basis =? count vectors)%N ;;
    need "cofactors" (all2 (fun g => multiplies_out (load g)) basis vectors)
  | Syzygies rows vectors complete, _ => check_syzygies F steps values rows vectors complete
  | Member multiple f power r cofactors, _ => check_member values (or_one multiple) f power r cofactors
  | NotMember f form r, Some basis => check_not_member values basis f form r
  | _, None => Rejected "needs-basis"
  end.

Definition check_claims (how : method) (claims : list claim) : verdict :=
  need "step-order" (steps_ordered F steps) ;;
  each (check_claim how (get [] (replay F steps)) (basis_in claims)) claims.

Lemma basis_in_spec claims B : basis_in claims = Some B ->
  exists basis reduced why, In (Basis basis reduced why) claims /\ B = map fst basis.
Proof.
  induction claims as [|c l IH]; [easy|]. simpl.
  destruct c; try (intros (? & ? & ? & ? & ?)%IH; eauto 6). intros [= <-]. eauto 6.
Qed.

Theorem check_claims_spec how claims : check_claims how claims = Verified ->
  Forall (true_of lt F) (map (assertion_of steps (basis_in claims)) claims).
Proof.
  intros [Ordered%need_spec Each]%then_spec. apply Forall_map, Forall_forall. intros c I.
  pose proof (each_spec _ _ _ Each I) as H.
  destruct c as [basis red why|vectors|rows vectors complete|multiple f [|e] r cofactors|f form r]; try easy.
  - now apply (check_basis_spec cmp) in H.
  - destruct (basis_in claims); [|easy]. apply then_spec in H as [_ H%need_spec]. revert H. apply all2_spec.
    intros g v <-%multiplies_out_spec. now rewrite load_spec.
  - now apply check_syzygies_spec.
  - apply then_spec in H as [_ [V%need_spec%agrees_spec C]%then_spec].
    assert (E : multiply (constant (embed (or_one multiple))) (raise (load f) e) ≈
      constant (embed (or_one multiple)) ⊗ power (read f) (N.pos e)).
    { rewrite multiply_spec, (raise_spec _ (read f)); [reflexivity|now rewrite load_spec]. }
    split; [apply (member_equal _ _ _ (value_member F steps Ordered r)); now rewrite <- E|].
    intros v ->. rewrite <- E. now apply need_spec, multiplies_out_spec in C.
  - destruct (basis_in claims) as [B|] eqn:E; [|easy].
    apply basis_in_spec in E as (basis & ? & ? & X%(each_spec _ _ _ Each) & ->).
    apply (check_basis_spec cmp) in X as (_ & S & Mem); auto.
    apply then_spec in H as [N%need_spec [?%need_spec [?%need_spec C%need_spec]%then_spec]%then_spec].
    eapply (not_member_spec cmp); eauto; [intro Z; now rewrite Z in N|]. destruct r as [r|].
    + apply (member_equal _ _ _ (value_member F steps Ordered r)). apply agrees_spec in C as <-.
      apply identical_equal. now rewrite (merge_spec _ stored_eq), !load_spec.
    + apply (ideal_identical (member_ideal F) (merge cmp (read f) (negate (read form))));
        [|now rewrite (merge_spec _ (cmp_eq _))].
      eapply (standard_in _ _ (fun _ => True)), (reduces_spec cmp), C; auto using member_ideal.
Qed.
End Claims.
