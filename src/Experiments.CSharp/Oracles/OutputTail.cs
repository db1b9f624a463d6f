namespace GtFep.Experiments.Oracles;

/// <summary>The end of what a program wrote to one stream, to show when it fails.</summary>
internal sealed class OutputTail(int length)
{
    private readonly Lock changing = new();
    private string text = "";

    public bool IsEmpty => string.IsNullOrWhiteSpace(text);

    public void Add(ReadOnlySpan<char> more)
    {
        lock (changing)
        {
            text = string.Concat(text, more);
            if (text.Length > length)
            {
                text = "..." + text[^length..];
            }
        }
    }

    /// <summary>An indented block under the title, without control characters; empty if there was no output.</summary>
    public string Under(string title)
    {
        if (IsEmpty)
        {
            return "";
        }

        var lines = text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        var indented = lines.Select(line => "\n    " + OutputLines.Printable(line));
        return $"\n  {title}:{string.Concat(indented)}";
    }
}
