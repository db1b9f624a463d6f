module internal GtFep.Claims.Statements.TemperatureIsRationality

open GtFep.Theory
open GtFep.Claims

let private search =
    Search.forAll (Cases.zip (Games.upTo 4) Cases.inverseTemperature) (fun (game, beta) ->
        let gibbs = Gibbs.distribution beta game

        let scaled =
            Gibbs.distribution 1.0 (Game.ofTable (game.ToTable() |> Array.map ((*) beta)))
        // Multiplying first rounds the values, and exp magnifies that by their size.
        let scale = 1e-6 * beta * Games.magnitude game

        [
            for mask in 0 .. gibbs.Count - 1 do
                let coalition = Coalition.FromMask(uint64 mask)

                Expect.equal
                    ($"P*({Text.coalition mask})", gibbs.Probability mask)
                    ("that of βv at inverse temperature 1", scaled.Probability mask)
                |> Expect.atScale scale

                for player in coalition.Members do
                    let either =
                        gibbs.Probability mask + gibbs.Probability(int (coalition.Without player).Mask)

                    Expect.equal
                        ($"P*({Text.coalition mask})", gibbs.Probability mask)
                        ($"what player {player + 1}'s logit choice gives",
                         either * LogitDynamics.joinProbability player coalition beta game)
        ])

let claim: Claim =
    {
        Id = "temperature-is-rationality"
        Statement =
            "Inverse temperature and rationality are one parameter: given the others, a player is a member under P* \
             as often as a logit chooser of rationality β would join. Precision is a third role of it where it \
             multiplies every value."
        Assumptions = "A member is paid its marginal contribution."
        Source = "Repairs the three roles of β"
        Recorded = Verdict.Holds
        Search = search
    }
