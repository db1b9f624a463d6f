using System.Reflection;

namespace GtFep.Tests.Promises;

/// <summary>api/released lists what has been released, and only ever grows. api/ lists what is public now.</summary>
public sealed class PublicApiTests
{
    public static TheoryData<string> Libraries => ["GtFep.Theory", "GtFep.Claims", "GtFep.Experiments"];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void Every_released_member_is_still_there_unchanged(string library)
    {
        var released = File.ReadAllLines(PathOf("released", library));
        Assert.NotEmpty(released);
        Assert.Empty(released.Except(Current(library)));
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void No_released_type_asks_more_of_the_programs_that_implement_or_make_it(string library)
    {
        var released = File.ReadAllLines(PathOf("released", library));
        var types = released.Select(TypeOf).ToHashSet();
        var additions = Current(library).Except(released).Where(line => types.Contains(TypeOf(line)));
        Assert.DoesNotContain(additions, IsDemand);
    }

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_listing_shows_every_addition(string library)
    {
        var current = Current(library);
        if (Environment.GetEnvironmentVariable("GTFEP_UPDATE_API") == "1")
        {
            File.WriteAllText(PathOf("", library), string.Join('\n', current) + "\n");
        }

        var listed = File.ReadAllLines(PathOf("", library));
        string[] changes =
        [
            .. current.Except(listed).Select(line => $"+ {line}"),
            .. listed.Except(current).Select(line => $"- {line}"),
        ];
        Assert.True(
            changes.Length == 0,
            $"If this is meant, test again with GTFEP_UPDATE_API=1:\n{string.Join('\n', changes)}"
        );
    }

    private static string[] Current(string library) => ApiListing.Of(Assembly.Load(library));

    private static string PathOf(string folder, string library) =>
        Path.Combine(SharedData.Repository, "api", folder, $"{library}.txt");

    private static string TypeOf(string line) => line.Split(ApiListing.MemberMark)[0];

    /// <summary>
    /// An abstract member, or a member of an interface, which is listed without a word for its access.
    /// </summary>
    private static bool IsDemand(string line)
    {
        var words = line.Split(ApiListing.MemberMark)[1].Split(' ');
        var isEnumValue = words is [_, "=", _];
        var isAbstractMember = words.Contains("abstract") && !words.Contains("class");
        return isAbstractMember || (words[0] is not ("public" or "protected") && !isEnumValue);
    }
}
