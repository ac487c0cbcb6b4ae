using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;

namespace Timetabling.Formats.Courses;

/// <summary>The usual hard limits on someone's days, as columns of the teachers table and of the groups table.</summary>
internal static class DayLimitColumns
{
    public static readonly Column MaxHoursPerDay = Column.Optional("max_hours_per_day", "max_hours_a_day max_daily_hours");
    public static readonly Column MaxDays = Column.Optional("max_days", "max_days_per_week max_days_a_week");

    /// <param name="whose">The teacher or the students of the row.</param>
    public static IEnumerable<ProblemRule> RulesOf(Row row, RuleTerms whose)
    {
        ProblemRule Rule(WorkloadKind kind, int limit)
        {
            var parameters = kind.Parameters.Skip(1).Select(parameter => parameter.Default!.Value).Prepend(limit);
            return kind.Make(whose with { Parameters = [.. parameters] }) with { Source = row.Place };
        }

        if (row.HoursAsMinutes(MaxHoursPerDay) is { } minutes)
        {
            yield return Rule(WorkloadKinds.MaxPerDay, minutes);
        }

        if (row.Whole(MaxDays, 0, Limits.DaysInAWeek) is { } days)
        {
            yield return Rule(WorkloadKinds.MaxDays, days);
        }
    }
}
