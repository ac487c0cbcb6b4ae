using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Definitions;

/// <summary>Every kind of rule that users can state.</summary>
internal static class RuleKinds
{
    /// <summary>In the order of a score's parts.</summary>
    public static ImmutableArray<RuleKind> All { get; } =
    [
        .. PairKinds.All,
        PinnedPeriodKind.Instance,
        PinnedRoomKind.Instance,
        UnavailablePeriodsKind.Instance,
        UnavailableRoomKind.Instance,
        UnavailableTeacherKind.Instance,
        BarredRoomsKind.Instance,
        OwnRoomsKind.Instance,
        LoadLimitKind.Instance,
        RestKind.MinGap,
        RestKind.NoBackToBack,
        .. DaysKinds.All,
        .. WorkloadKinds.All,
    ];

    public static IEnumerable<RuleKind> For(ProblemTypes type) => All.Where(kind => kind.IsFor(type));

    /// <summary>The kinds that a problem has rules of. An exam can ask for a room of its own without a rule.</summary>
    public static List<RuleKind> UsedIn(Problem problem)
    {
        var stated = problem.Rules.Select(rule => rule.Kind).ToHashSet();
        return [.. For(problem.Type).Where(kind => stated.Contains(kind) || kind is OwnRoomsKind)];
    }

    /// <summary>Whether a breach is one that the solver may leave: see <see cref="RuleKind.MayStayBroken"/>.</summary>
    public static bool MayStay(Violation breach) => Named(breach.Rule.Name) is { MayStayBroken: true };

    public static RuleKind? Named(string name) => All.FirstOrDefault(kind => kind.Name == name);
}
