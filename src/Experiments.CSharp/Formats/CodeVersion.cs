using System.Reflection;

namespace GtFep.Experiments.Formats;

/// <summary>The release and its commit, as saved with results.</summary>
internal static class CodeVersion
{
    public static string Current =>
        typeof(CodeVersion).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
