using Timetabling.Model;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Names some students briefly, by the largest groups that they make up.</summary>
internal sealed class GroupNames(Problem problem)
{
    private readonly ILookup<int, string> largestFirst = problem
        .AllCohorts.OrderByDescending(cohort => cohort.Value.Length)
        .ThenBy(cohort => cohort.Key, StringComparer.Ordinal)
        .SelectMany(cohort => cohort.Value, (cohort, student) => (student, cohort.Key))
        .ToLookup(member => member.student, member => member.Key);

    /// <summary>The header of a column of these names.</summary>
    public string Column => problem.AllCohorts.IsEmpty ? "student" : "group";

    /// <summary>The groups that a student is part of.</summary>
    public IEnumerable<string> WholesOf(int student) => largestFirst[student];

    public List<string> Of(IEnumerable<int> students)
    {
        var all = students.ToHashSet();
        var named = new HashSet<int>();
        var names = new List<string>();
        foreach (var student in students.Where(student => !named.Contains(student)))
        {
            var whole = WholesOf(student).FirstOrDefault(cohort => problem.AllCohorts[cohort].All(all.Contains));
            names.Add(whole ?? problem.Students[student]);
            named.UnionWith(whole is null ? [] : problem.AllCohorts[whole]);
        }

        return names;
    }
}
