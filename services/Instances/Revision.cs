using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Solver;

namespace Timetabling.Instances;

/// <summary>
/// One revision of an instance, with what reading, writing and suggesting need built from its problem. It is cached and
/// shared between calls.
/// </summary>
/// <param name="extension">Of the file that it was read from, if there was just one.</param>
internal sealed class Revision(Problem problem, string extension)
{
    private Timetabler? timetabler;
    private Extended? lastExtended;

    public Problem Problem => problem;

    public string Extension => extension;

    public Instance Instance { get; } = Instance.Of(problem, extension, new ReadOptions());

    public Timetabler Timetabler => timetabler ??= new Timetabler(Instance.Survey);

    /// <summary>With a timetable's own rules added; itself if there are none.</summary>
    public Revision With(IReadOnlyList<V1.Rule> rules)
    {
        if (rules.Count == 0)
        {
            return this;
        }

        // An officer looks at one event after another of one timetable, so the tables built for its rules are kept.
        if (lastExtended is { } last && last.Rules.SequenceEqual(rules))
        {
            return last.Revision;
        }

        var extended = new Revision(problem with { Rules = [.. problem.Rules, .. rules.ToModel(problem, "rules")] }, extension);
        lastExtended = new Extended([.. rules], extended);
        return extended;
    }

    private sealed record Extended(List<V1.Rule> Rules, Revision Revision);
}
