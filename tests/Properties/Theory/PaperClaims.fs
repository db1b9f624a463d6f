module GtFep.Laws.PaperClaims

open Xunit
open GtFep.Claims

let ids: obj[] seq = Ledger.All |> Seq.map (fun claim -> [| box claim.Id |])

[<Theory; MemberData(nameof ids)>]
let ``the search reaches the recorded verdict`` (id: string) : unit =
    let result =
        Verifier.check 1UL Verifier.DefaultCases (Ledger.All |> Seq.find (fun claim -> claim.Id = id))

    Assert.True((result.Verdict = result.Recorded), $"{result.Evidence}\n{result.Counterexample}")

[<Fact>]
let ``refuted claims fall on every seed, to a case in small whole numbers`` () : unit =
    for seed in 1UL .. 20UL do
        for result in
            Ledger.All
            |> Seq.filter (fun claim -> claim.Recorded = Verdict.Refuted)
            |> Verifier.checkAll seed 2000 do
            Assert.Equal(Verdict.Refuted, result.Verdict)
            Assert.DoesNotMatch(@"\d\.\d|\d{3}", result.Counterexample.Split('\n')[0])

[<Fact>]
let ``results depend on the seed and not on threads or company`` () : unit =
    let together = Verifier.checkAll 7UL 50 Ledger.All

    Assert.Equal<ClaimResult[]>(
        together,
        Ledger.All
        |> Seq.rev
        |> Seq.map (Verifier.check 7UL 50)
        |> Seq.rev
        |> Array.ofSeq
    )

    Assert.NotEqual<string>(
        together[0].Evidence + together[1].Evidence,
        Verifier.checkAll 8UL 50 (Seq.take 2 Ledger.All)
        |> Seq.map _.Evidence
        |> String.concat ""
    )
