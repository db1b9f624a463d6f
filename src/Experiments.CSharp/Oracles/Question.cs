using System.Text.Json.Nodes;

namespace GtFep.Experiments.Oracles;

/// <summary>A request for a user's program, and what its answer must hold.</summary>
/// <param name="Request">What to ask, without an id.</param>
/// <param name="Field">The name of the array of numbers in the answer.</param>
/// <param name="Count">How many numbers it must have.</param>
/// <param name="Subject">What each number is about, for messages.</param>
internal sealed record Question(JsonObject Request, string Field, int Count, Func<int, string> Subject)
{
    /// <summary>A field whose one number may stand for every entry, if there is one.</summary>
    public string? ForAll { get; init; }

    /// <summary>What to do if the program is only too slow for this request.</summary>
    public string IfSlow { get; init; } = "raise --timeout";

    public string Shape(int id)
    {
        var orOne = ForAll is null ? "" : $" or {{\"id\": {id}, \"{ForAll}\": 0.4}}";
        return $"Each answer is one line, {{\"id\": {id}, \"{Field}\": [...]}}{orOne}";
    }
}
