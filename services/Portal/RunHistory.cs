using Timetabling.Reports;
using Timetabling.V1;

namespace Timetabling.Portal;

internal static class RunHistory
{
    /// <summary>A run's milestones, for a report's chart.</summary>
    public static List<ProgressPoint> Of(Run run) =>
        [.. run.History.Select(own => new ProgressPoint(own.TimeSpent.ToTimeSpan().TotalSeconds, own.Best.Unplaced, own.Best.Cost))];
}
