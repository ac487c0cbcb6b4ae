using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>What can be known of a problem before it is solved. Diagnosis and the solver both start from it.</summary>
public sealed class Survey
{
    private readonly Lazy<ImmutableArray<Finding>> findings;

    public Survey(Problem problem)
    {
        Problem = problem;
        Sittings = new Sittings(problem);
        Clashes = new Clashes(problem, Sittings);
        Openings = new Openings(problem);
        findings = new(() =>
            WithoutEchoes([
                .. NoOpening.Find(this),
                .. ContradictoryRules.Find(this),
                .. ForcedClashes.Find(this),
                .. Overbooking.Find(this),
                .. TooFewPeriods.Find(this),
                .. TooFewSeats.Find(this),
                .. ContestedRooms.Find(this),
                .. ImpossibleLoad.Find(this),
                .. Arrangements.Find(this),
            ])
        );
    }

    public Problem Problem { get; }

    internal Sittings Sittings { get; }

    internal Clashes Clashes { get; }

    internal Openings Openings { get; }

    /// <summary>Each blocking finding is a proof. Their absence is none: a problem may be impossible in subtler ways.</summary>
    public ImmutableArray<Finding> Findings => findings.Value;

    /// <summary>No timetable leaves fewer events unplaced.</summary>
    internal int LeastUnplaced()
    {
        // One event left out may answer every finding that names it, so a finding adds only what earlier ones cannot cover.
        var (named, least) = (new HashSet<int>(), 0);
        foreach (var finding in Findings.Where(finding => finding.IsBlocking))
        {
            var more = finding.LeftOut - finding.Events.Count(named.Contains);
            if (more > 0)
            {
                least += more;
                named.UnionWith(finding.Events);
            }
        }

        return Math.Max(least, Findings.Select(finding => finding.LeftOut).DefaultIfEmpty().Max());
    }

    /// <summary>Leaves out a finding that says no more about its events than an earlier one does.</summary>
    private static ImmutableArray<Finding> WithoutEchoes(IEnumerable<Finding> found) =>
        [.. found.DistinctBy(finding => (finding.LeftOut, string.Join(',', finding.Events)))];
}
