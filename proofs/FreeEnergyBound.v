(** free-energy-bound, for an agent with finitely many hidden states. *)

From GtFep Require Export Divergence.

Lemma evidence_positive {A} (states : list A) prior likelihood :
  distribution states prior -> (forall s, In s states -> 0 < likelihood s) -> 0 < evidence states prior likelihood.
Proof.
  intros [sign total] possible.
  assert (terms : forall s, In s states -> 0 <= prior s * likelihood s) by (auto using Rmult_le_pos, Rlt_le).
  destruct (sum_nonnegative _ _ terms) as [|zero]; [easy|]. rewrite sum_zero in total; [lra|].
  intros s listed. pose proof (term_le_sum _ _ _ terms listed) as small. rewrite <- zero in small.
  specialize (sign s listed). specialize (possible s listed). simpl in small. nra.
Qed.

(** The last assumption only rules out the beliefs whose free energy is infinite. *)
Theorem free_energy_bound (State : Type) (states : list State) (prior likelihood q : State -> R) :
  distribution states prior ->
  (forall s, In s states -> 0 < likelihood s) ->
  distribution states q ->
  (forall s, In s states -> prior s = 0 -> q s = 0) ->
  let F := agent_free_energy states prior likelihood q in
  let exact := posterior states prior likelihood in
  let surprise := - ln (evidence states prior likelihood) in
  F = divergence states q exact + surprise /\
  surprise <= F /\
  (F = surprise <-> forall s, In s states -> q s = exact s).
Proof.
  intros Hprior possible Hq covered F exact surprise.
  pose proof (evidence_positive _ _ _ Hprior possible) as positive. destruct Hprior as [sign _].
  assert (identity : F = divergence states q exact + surprise).
  { rewrite <- (Rmult_1_l surprise), <- (proj2 Hq). unfold divergence. rewrite <- sum_scale_right, <- sum_plus.
    apply sum_ext. intros s listed. destruct (sign s listed); [|rewrite covered by auto; ring].
    unfold exact, posterior, surprise. rewrite ln_quotient by auto using Rmult_lt_0_compat. ring. }
  destruct (gibbs_inequality states q exact Hq) as [bound equality].
  - apply (normalised states (fun s => prior s * likelihood s)); auto using Rmult_le_pos, Rlt_le.
  - intros s listed zero. apply covered; [easy|]. destruct (sign s listed); [|easy].
    assert (0 < exact s) by (apply Rdiv_lt_0_compat; auto using Rmult_lt_0_compat). lra.
  - rewrite <- equality. repeat split; lra.
Qed.
