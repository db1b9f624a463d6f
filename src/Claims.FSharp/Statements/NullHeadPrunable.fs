module internal GtFep.Claims.Statements.NullHeadPrunable

open GtFep.Theory
open GtFep.Claims

let private search =
    let choice =
        Cases.zip (Cases.whole 0 5) (Cases.whole 0 63)
        |> Cases.named "head from 0; mask of the others"

    Search.forAll (Cases.zip (Games.upTo 6) choice) (fun (drawn, (number, others)) ->
        let head, dividends = int number % drawn.Players, Harsanyi.dividends drawn
        let alone = 1 <<< head
        let remaining = int others % dividends.Length ||| alone

        // The head's own dividend is set so that the assumption is met.
        dividends[alone] <-
            -(Seq.init dividends.Length id
              |> Seq.filter (fun mask -> mask &&& remaining = mask && mask &&& alone <> 0 && mask <> alone)
              |> Seq.sumBy (Array.get dividends))

        let loss =
            Pruning.loss head (Coalition.FromMask(uint64 remaining)) (Harsanyi.toGame dividends)

        [
            Expect.equal ("the loss", loss) ("0", 0.0)
            |> Expect.atScale (Games.magnitude drawn)
        ])

let claim: Claim =
    {
        Id = "null-head-prunable"
        Statement = "A head whose dividends with the remaining heads sum to zero can be pruned at no loss."
        Assumptions =
            "The sum runs over every coalition of remaining heads that holds this one, the head alone included."
        Source = "Repairs S4, step 4"
        Recorded = Verdict.Holds
        Search = search
    }
