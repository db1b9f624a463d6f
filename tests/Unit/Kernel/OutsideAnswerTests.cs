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
            var stem = path.Replace(".expected.json", "", StringComparison.Ordinal);
            var game = Load(stem, players);

            var moebius = expected.GetProperty("moebius").EnumerateObject();
            var dividends = Table(players, moebius.Select(entry => new Entry(entry.Name, entry.Value.GetDouble())));
            Assert.Equal(dividends, Harsanyi.Dividends(game), AreClose);

            var shapley = expected.GetProperty("shapley");
            var credit = players.Select(name => shapley.GetProperty(name).GetDouble());
            Assert.Equal(credit, Shapley.Exact(game), AreClose);
        }
    }

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= 1e-10;

    private static Game Load(string stem, List<string> players) =>
        File.Exists(stem + ".csv") ? LoadTable(stem + ".csv", players) : LoadVote(stem + ".weights.csv", players);

    private static Game LoadTable(string path, List<string> players)
    {
        var entries = Rows(path).Select(row => new Entry(row[0], Number(row[1])));
        return Game.FromTable(Table(players, entries));
    }

    /// <summary>Each row has a voter's name and weight, and the first also the quota.</summary>
    private static Game LoadVote(string path, List<string> players)
    {
        var voters = Rows(path);
        double WeightOf(string name) => Number(voters.Single(row => row[0] == name)[1]);

        var weights = players.ConvertAll(WeightOf);
        var quota = Number(voters[0][2]);
        return Game.FromFunction(players.Count, coalition => coalition.Members.Sum(i => weights[i]) >= quota ? 1 : 0);
    }

    private static string[][] Rows(string path) => [.. File.ReadLines(path).Skip(1).Select(line => line.Split(','))];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double[] Table(List<string> players, IEnumerable<Entry> entries)
    {
        var table = new double[1 << players.Count];
        foreach (var entry in entries)
        {
            var names = entry.Members.Split('+', StringSplitOptions.RemoveEmptyEntries);
            var mask = names.Sum(name => 1 << players.IndexOf(name));
            table[mask] = entry.Value;
        }

        return table;
    }

    /// <summary>A coalition, as names joined by "+", and its number.</summary>
    private sealed record Entry(string Members, double Value);
}
