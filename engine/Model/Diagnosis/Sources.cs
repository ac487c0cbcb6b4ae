using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

internal static class Sources
{
    /// <summary>" (rules.csv, row 2; rules.csv, row 5)", or nothing if the rules were not read from anywhere.</summary>
    public static string Of(IEnumerable<ProblemRule> rules)
    {
        var sources = rules.Select(rule => rule.Source).Where(source => source != "").Distinct().Take(8).ToList();
        return sources.Count == 0 ? "" : $" ({string.Join("; ", sources)})";
    }
}
