using System.Reflection;
using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace GtFep.Tests.Promises;

/// <summary>
/// An assembly's public members as C# declarations, one to a line and each under its type's full name.
/// </summary>
internal static class ApiListing
{
    public const string MemberMark = " :: ";

    /// <summary>The one attribute that is listed, as it holds the name by which F# programs call a member.</summary>
    private const string FSharpName = "Microsoft.FSharp.Core.CompilationSourceName";

    /// <summary>The generator cannot print the arguments of all of these.</summary>
    private static IEnumerable<string> FSharpAttributes =>
        from type in Assembly.Load("FSharp.Core").ExportedTypes
        where type.IsAssignableTo(typeof(Attribute)) && type.FullName != $"{FSharpName}Attribute"
        select type.FullName;

    public static string[] Of(Assembly assembly)
    {
        var options = new ApiGeneratorOptions
        {
            IncludeAssemblyAttributes = false,
            ExcludeAttributes = [.. FSharpAttributes],
        };
        var declarations = Declarations(assembly.GeneratePublicApi(options));
        var scopes = new Stack<string>();
        var lines = new List<string>();
        foreach (var (line, next) in declarations.Zip(declarations.Skip(1)))
        {
            if (line == "}")
            {
                scopes.Pop();
            }
            else if (line != "{")
            {
                lines.Add(string.Join('.', scopes.Reverse()) + MemberMark + line.TrimEnd(','));
            }

            if (next == "{")
            {
                scopes.Push(NameIn(line));
            }
        }

        return [.. lines.Where(line => !line.StartsWith(MemberMark, StringComparison.Ordinal))];
    }

    /// <summary>Each with its constraints and its F# name on the same line, and without other attributes.</summary>
    private static string[] Declarations(string api)
    {
        var text = Regex.Replace(api.ReplaceLineEndings("\n"), @"(?m)^ +", "");
        text = Regex.Replace(text, $@"(?m)^\[{FSharpName}\(""(\w+)""\)\]\n(?:\[.*\n)*(.*)", "$2 // F#: $1");
        text = Regex.Replace(text, @"(?m)^\[[\s\S]*?\]\n", "");
        return text.Replace("\nwhere ", " where ").Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }

    private static string NameIn(string declaration)
    {
        var words = declaration.Split(' ');
        var keyword = Array.FindIndex(words, word =>
            word is "namespace" or "class" or "struct" or "interface" or "enum"
        );
        return words[keyword + 1].Split('<')[0];
    }
}
