using Timetabling.Reports;
using Timetabling.V1;

namespace Timetabling.Portal;

/// <summary>A run's milestones, as the points of a report's progress chart.</summary>
internal static class RunHistory
{
    public static List<ProgressPoint> Of(Run run) => [.. run.History.Select(PointOf)];

    private static ProgressPoint PointOf(Milestone milestone) =>
        new(milestone.TimeSpent.ToTimeSpan().TotalSeconds, milestone.Best.Unplaced, milestone.Best.Cost);
}
