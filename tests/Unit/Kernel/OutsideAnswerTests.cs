using System.Globalization;
using System.Text.Json;
using GtFep.Theory;

namespace GtFep.Tests.Kernel;

/// <summary>The kernel against answers that shapiq computed.</summary>
public sealed class OutsideAnswerTests
{
    [SharedFact]
    public void Dividends_and_Shapley_values_agree_on_every_exact_game()
    {
        var answers = Directory.GetFiles(SharedData.File("games/exact"), "*.expected.json");
        Assert.NotEmpty(answers);
        foreach (var path in answers)
        {
            var expected = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));
            var players = expected.GetProperty("players").Deserialize<List<string>>()!;
            var game = Load(path.Replace(".expected.json", "", StringComparison.Ordinal), players);
            var dividends = Table(
                players,
                expected.GetProperty("moebius").EnumerateObject().Select(entry => (entry.Name, entry.Value.GetDouble()))
            );
            var credit = players.Select(name => expected.GetProperty("shapley").GetProperty(name).GetDouble());

            Assert.Equal(dividends, Harsanyi.Dividends(game), (a, b) => Math.Abs(a - b) <= 1e-10);
            Assert.Equal(credit, Shapley.Exact(game), (a, b) => Math.Abs(a - b) <= 1e-10);
        }
    }

    private static Game Load(string stem, List<string> players)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        static string[][] Rows(string path) => [.. File.ReadLines(path).Skip(1).Select(line => line.Split(','))];

        if (File.Exists(stem + ".csv"))
        {
            return Game.FromTable(Table(players, Rows(stem + ".csv").Select(row => (row[0], Number(row[1])))));
        }

        var voters = Rows(stem + ".weights.csv");
        var weights = players.Select(name => Number(voters.Single(row => row[0] == name)[1])).ToArray();
        return Game.FromFunction(players.Count, coalition =>
            coalition.Members.Sum(i => weights[i]) >= Number(voters[0][2]) ? 1 : 0
        );
    }

    private static double[] Table(List<string> players, IEnumerable<(string Members, double Value)> entries)
    {
        var table = new double[1 << players.Count];
        foreach (var (members, value) in entries)
        {
            table[members.Split('+', StringSplitOptions.RemoveEmptyEntries).Sum(name => 1 << players.IndexOf(name))] =
                value;
        }

        return table;
    }
}
