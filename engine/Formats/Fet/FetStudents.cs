using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>A .fet file's years, groups and subgroups. Those that are not divided become the problem's students.</summary>
internal sealed class FetStudents
{
    private static readonly string[] Levels = ["Year", "Group", "Subgroup"];

    private readonly FetNames sets = new("students set", Limits.Students);
    private readonly List<int> sizes = [];
    private readonly List<ImmutableArray<int>> members = [];

    // The positions of the sets that are not divided.
    private readonly List<int> undivided = [];

    public FetStudents(FetElement root)
    {
        foreach (var year in root.All("Students_List", Levels[0]))
        {
            Read(year, level: 0);
        }

        if (undivided.Sum(set => (long)sizes[set]) > Limits.Students)
        {
            throw root.Error(OverLimit.Of(Limits.Students, "students"));
        }
    }

    public ImmutableArray<string> Ids => [.. undivided.Select(sets.IdAt)];

    /// <summary>A set whose size is left at 0 still has someone in it.</summary>
    public ImmutableArray<int> HeadCounts => [.. undivided.Select(set => Math.Max(1, sizes[set]))];

    public ImmutableDictionary<string, ImmutableArray<int>> Cohorts =>
        Enumerable.Range(0, sets.Count).Except(undivided).ToImmutableDictionary(sets.IdAt, set => members[set]);

    public int Count => undivided.Count;

    public int SetOf(FetElement name) => sets.PositionOf(name);

    public int SizeOf(int set) => sizes[set];

    /// <summary>The students that a set comes to.</summary>
    public ImmutableArray<int> MembersOf(int set) => members[set];

    /// <summary>A group may be in several years, and a subgroup in several groups. Each is read where it is first met.</summary>
    private ImmutableArray<int> Read(FetElement element, int level)
    {
        var name = element.Required("Name");
        if (sets.Has(name))
        {
            return members[sets.PositionOf(name)];
        }

        var set = sets.Add(name);
        sizes.Add(element.Find("Number_of_Students")?.Whole(0, Limits.Students) ?? 0);
        members.Add([]);
        var parts = level + 1 < Levels.Length ? element.All(Levels[level + 1]) : [];
        List<int> students = [.. parts.SelectMany(part => Read(part, level + 1)).Distinct().Order()];
        if (students.Count == 0)
        {
            students.Add(undivided.Count);
            undivided.Add(set);
        }

        members[set] = [.. students];
        return members[set];
    }
}
