using System.Text.RegularExpressions;
using Timetabling.Benchmarks;

namespace Timetabling.Tests;

public partial class DocLinkTests
{
    /// <summary>The Markdown files at the top of the repository and in its docs.</summary>
    public static TheoryData<string> Pages =>
        [
            .. from folder in (string[])[".", "docs"]
            from page in Directory.GetFiles(Path.Combine(BenchmarkData.Repository, folder), "*.md")
            select Path.GetRelativePath(BenchmarkData.Repository, page),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_relative_link_leads_to_a_file_and_to_its_heading(string page)
    {
        var path = Path.Combine(BenchmarkData.Repository, page);
        var links = Link().Matches(ProseOf(path)).Select(match => match.Groups["target"].Value);

        var broken = links.Where(link => !link.Contains(':') && !Resolves(path, link)).ToList();

        Assert.True(broken.Count == 0, $"In {page}, these links lead nowhere: {string.Join(", ", broken)}");
    }

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0] == "" ? page : Path.GetFullPath(parts[0], Path.GetDirectoryName(page)!);
        var namesAHeading = parts.Length > 1 && Path.GetExtension(target) == ".md";
        return Path.Exists(target) && (!namesAHeading || AnchorsOf(target).Contains(parts[1]));
    }

    /// <summary>As GitHub makes them: "The officer's week" is reached by #the-officers-week.</summary>
    private static IEnumerable<string> AnchorsOf(string page) =>
        Heading()
            .Matches(ProseOf(page))
            .Select(match => Punctuation().Replace(match.Groups["title"].Value.Trim(), "").Replace(' ', '-').ToLowerInvariant());

    private static string ProseOf(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    [GeneratedRegex(@"\]\((?<target>[^)\s]+)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (?<title>.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
