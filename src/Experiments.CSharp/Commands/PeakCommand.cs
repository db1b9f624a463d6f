using GtFep.Experiments.Curves;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Commands;

/// <summary><c>gtfep peak</c>: the peak test on a user's own curve.</summary>
internal static class PeakCommand
{
    public static void Run(string path, string? encoding, ulong seed, bool json)
    {
        var (curve, noise) = CurveFile.Read(path, encoding, seed, Terminal.Notices);
        if (json)
        {
            Terminal.PrintJson(JsonOutput.Merge(curve.Summary, new { Noise = noise }));
            return;
        }

        var points = curve.Betas.Zip(curve.Test.Points, (beta, point) => new object?[] { beta, point });
        object?[][] answers =
        [
            ["Peak test:", curve.ShapeInWords],
            ["Quadratic fit:", $"{curve.FitInWords} (a curve that only rises has a vertex too)"],
            ["Noise from:", noise],
        ];
        var table = new TerminalTable();
        Terminal.Print([
            .. table.Lines([
                ["β", "mean [95% interval]"],
                .. points,
            ]),
            "",
            .. table.Lines(answers),
        ]);
    }
}
