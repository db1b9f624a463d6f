// States two conjectures with lambdas, and gets the smallest counterexample that the search can find.
//   dotnet run scripts/conjecture.cs
#:project ../src/Claims.FSharp/Claims.FSharp.fsproj
#:property PublishAot=false

using GtFep.Claims;
using GtFep.Theory;

var rational = Conjecture.ForAll(
    "individual-rationality",
    "Nobody's Shapley value is below what they add alone.",
    Any.WholeGame(fewestPlayers: 1, mostPlayers: 5),
    game =>
    {
        var alone = game.Value(Coalition.Of(0)) - game.Baseline;
        return Expected.AtMost("what player 1 adds alone", alone, "its Shapley value", Shapley.Exact(game)[0]);
    }
);
var refuted = rational.Check();
Console.WriteLine(refuted);
Console.WriteLine($"The counterexample is a game of {refuted.Counterexample.Players} players.\n");

var probable = Conjecture.ForAll(
    "marginals",
    "A player's chance of membership is never negative.",
    Any.Pair(Any.Game(mostPlayers: 6), Any.InverseTemperature()),
    pair =>
    {
        var (game, beta) = pair;
        return Gibbs.Marginals(beta, game).All(chance => chance >= 0);
    }
);
var held = probable.Check(seed: 2, cases: 500);
Console.WriteLine(held);
return held.Holds ? 0 : 1;
