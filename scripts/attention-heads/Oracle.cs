using System.Text.Json;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>Serves the game to <c>gtfep game --oracle</c>: a line of JSON in, a line of JSON out.</summary>
internal static class Oracle
{
    /// <summary>A head answers to its name, and to the p1 to p72 of <c>--players 72</c>.</summary>
    private static readonly Dictionary<string, int> HeadByName = Heads
        .All.Members.SelectMany(head => new[] { (Heads.Names[head], head), ($"p{head + 1}", head) })
        .ToDictionary();

    public static void Serve()
    {
        using var encoder = new Encoder(ModelGraph.WithSwitches());
        var agreement = new Agreement(encoder, Files.GameSentences());
        while (Console.ReadLine() is { } line)
        {
            Console.WriteLine(JsonSerializer.Serialize(Answer(line, agreement)));
        }
    }

    private static object Answer(string line, Agreement agreement)
    {
        if (Parse(line) is not { Coalitions: not null } request)
        {
            return new { error = """A request must look like {"id":1,"coalitions":[["L1H1","L2H5"]]}.""" };
        }

        var names = request.Coalitions.SelectMany(coalition => coalition);
        if (names.FirstOrDefault(name => !HeadByName.ContainsKey(name)) is { } unknown)
        {
            return new { id = request.Id, error = $"{unknown} is no head. They are L1H1 to L6H12, or p1 to p72." };
        }

        var coalitions = request.Coalitions.Select(members => Coalition.Of(members.Select(name => HeadByName[name])));
        return new { id = request.Id, values = coalitions.Select(heads => agreement.Cosines(heads).Average()) };
    }

    private static Request? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Request>(line, JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Request(long Id, string[][]? Coalitions);
}
