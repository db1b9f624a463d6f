// The experiments from F#: typed settings, a controller of your own in a contest, and a chart.
#load "references.fsx"

open System.IO
open Plotly.NET
open GtFep.Theory
open GtFep.Experiments.Reports
open GtFep.Experiments.Runs
open GtFep.Experiments.Studies

/// Walks up from the start in steps of a tenth, whatever the credit.
type Rising(range: PrecisionRange, beta: float) =
    interface IController with
        member _.Propose() = beta
        member _.Estimate = beta
        member _.Observe _ = Rising(range, range.Clamp(1.1 * beta))

let entrant = Entrant("rising", fun range _ -> Rising(range, range.Initial))
let settings = FlockAdaptSettings(Runs = 3, Episodes = 20, Entrants = [ entrant ])
let run = Catalogue.FlockAdapt.Run settings

for KeyValue(name, standing) in run.Findings.Controllers do
    printfn $"%-20s{name} order %.3f{standing.Score.Mean}"

printfn $"Report: {Report.Save run}"

let chart =
    run.Findings.Figures[1].ToChart()
    |> Chart.withTitle "Order in a simulated flock"

File.WriteAllText("results/order.html", GenericChart.toEmbeddedHTML chart)
