using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Strategic;

internal enum NfgKind
{
    Open,
    Close,
    Comma,
    Quoted,
    Word,
    End,
}

/// <summary>A cursor over the tokens of an .nfg file.</summary>
internal sealed class NfgTokens
{
    private readonly string name;
    private readonly string text;
    private int position;
    private int line = 1;

    public NfgTokens(string name, string text)
    {
        this.name = name;
        this.text = text;
        Advance();
    }

    public NfgKind Kind { get; private set; }

    /// <summary>The current token; a quoted one without its quotes and escapes.</summary>
    public string Text { get; private set; } = "";

    /// <summary>Where the current token starts. The end of the file keeps the line of the last token.</summary>
    public int Line { get; private set; } = 1;

    public InputException Error(string causeAndRemedy) => InputException.At(name, Line, causeAndRemedy);

    public InputException Unexpected(string expected, string remedy) =>
        Error($"expected {expected}, but found {Found()}. {remedy}");

    /// <summary>Passes the current token if it is of this kind.</summary>
    public bool Skip(NfgKind kind)
    {
        var matches = Kind == kind;
        if (matches)
        {
            Advance();
        }

        return matches;
    }

    public string Take(NfgKind kind, string expected, string remedy)
    {
        if (Kind != kind)
        {
            throw Unexpected(expected, remedy);
        }

        var taken = Text;
        Advance();
        return taken;
    }

    public void Advance()
    {
        while (position < text.Length && char.IsWhiteSpace(text[position]))
        {
            Next();
        }

        if (position == text.Length)
        {
            Kind = NfgKind.End;
            Text = "";
            return;
        }

        Line = line;
        var first = Next();
        Kind = KindStartedBy(first);
        Text = Kind switch
        {
            NfgKind.Quoted => RestOfQuoted(),
            NfgKind.Word => RestOfWord(),
            _ => first.ToString(),
        };
    }

    private static NfgKind KindStartedBy(char letter) =>
        letter switch
        {
            '{' => NfgKind.Open,
            '}' => NfgKind.Close,
            ',' => NfgKind.Comma,
            '"' => NfgKind.Quoted,
            _ => NfgKind.Word,
        };

    private static bool IsInWord(char letter) => !char.IsWhiteSpace(letter) && KindStartedBy(letter) == NfgKind.Word;

    private string Found() =>
        Kind switch
        {
            NfgKind.End => "the end of the file",
            NfgKind.Quoted => $"the quoted text {Words.Quote(Text)}",
            _ => Words.Quote(Text),
        };

    private char Next()
    {
        var letter = text[position];
        position++;
        if (letter == '\n' || (letter == '\r' && !text.AsSpan(position).StartsWith('\n')))
        {
            line++;
        }

        return letter;
    }

    private string RestOfWord()
    {
        var start = position - 1;
        while (position < text.Length && IsInWord(text[position]))
        {
            position++;
        }

        return text[start..position];
    }

    private string RestOfQuoted()
    {
        var content = new StringBuilder();
        while (position < text.Length)
        {
            var letter = Next();
            if (letter == '"')
            {
                return content.ToString().ReplaceLineEndings("\n");
            }

            var isEscape = letter == '\\' && text.AsSpan(position) is ['"' or '\\', ..];
            content.Append(isEscape ? Next() : letter);
        }

        throw Error(
            "the quote that opens here is never closed. Close it, or look for a missing quote earlier in the file."
        );
    }
}
