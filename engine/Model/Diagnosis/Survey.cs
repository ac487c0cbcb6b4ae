using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>What can be known of a problem before it is solved. Diagnosis and the solver both start from it.</summary>
public sealed class Survey
{
    private readonly Lock gate = new();
    private Diagnosed? diagnosed;

    public Survey(Problem problem)
    {
        Problem = problem;
        Sittings = new Sittings(problem);
        Clashes = new Clashes(problem, Sittings);
        Openings = new Openings(problem);
    }

    public Problem Problem { get; }

    internal Sittings Sittings { get; }

    internal Clashes Clashes { get; }

    internal Openings Openings { get; }

    /// <summary>Each blocking finding is a proof. Their absence is none: a problem may be impossible in subtler ways.</summary>
    public ImmutableArray<Finding> Findings => Diagnose(CancellationToken.None).Findings;

    /// <summary>
    /// Diagnoses the problem, unless that has been done. If it is stopped, <see cref="Findings"/> stay those found until then.
    /// </summary>
    internal Diagnosed Diagnose(CancellationToken stop)
    {
        lock (gate)
        {
            return diagnosed ??= Diagnosed.Of(this, stop);
        }
    }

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
}
