using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Writes rules of any kind as a rules table, from their definitions. It has only the columns that they need.</summary>
internal static class RuleRows
{
    /// <summary>
    /// A rule on several periods takes a row for each or, where courses' times overlap, for each stretch of hours.
    /// </summary>
    /// <exception cref="ArgumentException">No rows can say which periods a rule has.</exception>
    public static OutputTable Of(Problem problem, IEnumerable<ProblemRule> rules)
    {
        var rows = rules.SelectMany(rule => RowsOf(problem, rule)).ToList();
        string[] header = [.. rows.SelectMany(row => row.Keys).Prepend("rule").Distinct()];
        return new OutputTable("rules", header, rows.Select(row => Array.ConvertAll(header, row.GetValueOrDefault)));
    }

    private static IEnumerable<OrderedDictionary<string, object?>> RowsOf(Problem problem, ProblemRule rule)
    {
        var periods = rule.Terms.Periods;
        var choosesPeriods = rule.Kind.Subjects.Any(subject => subject.Type == SubjectType.ChosenPeriod);
        var closesPeriods = rule.Kind.Subjects.Any(subject => subject.Type == SubjectType.ClosedPeriod);
        if (problem is CourseProblem week && choosesPeriods && (periods.Length > 1 || !DayGrid.IsOwnGrid(week.Periods)))
        {
            var hours = periods.Select(period => week.TimeOf(rule.Terms.Events[0], period));
            var name = periods.Length > 1 ? "only" : rule.Kind.TableNames[0];
            return periods.Zip(hours, (period, time) =>
                RowOf(problem, rule, name, week.DayName(period), time.StartMinute, time.EndMinute)
            );
        }

        if (problem is CourseProblem && closesPeriods && !DayGrid.IsOwnGrid(problem.Periods))
        {
            return ClosedHours
                .Of(problem.Periods, periods)
                .Select(hours => RowOf(problem, rule, rule.Kind.TableNames[0], hours.Days, hours.From, hours.To));
        }

        if (periods.Length > 1 && choosesPeriods)
        {
            throw new ArgumentException($"A row cannot give {rule.Kind} several periods.", nameof(rule));
        }

        return choosesPeriods || closesPeriods
            ? periods.Select(period => RowOf(problem, rule, period))
            : [RowOf(problem, rule, period: null)];
    }

    private static string Time(int minute) => Phrases.NameTime(Math.Min(minute, Limits.MinutesInADay - 1));

    /// <summary>The hours are minutes of the day.</summary>
    private static OrderedDictionary<string, object?> RowOf(
        Problem problem,
        ProblemRule rule,
        string name,
        string days,
        int from,
        int to
    )
    {
        var row = RowOf(problem, rule, period: null);
        row["rule"] = name;
        row["day"] = days;
        row["start"] = $"{Time(from)}-{Time(to)}";
        return row;
    }

    private static OrderedDictionary<string, object?> RowOf(Problem problem, ProblemRule rule, int? period)
    {
        var row = new OrderedDictionary<string, object?> { ["rule"] = rule.Kind.TableNames[0] };
        void Name(string column, SubjectType type, IEnumerable<int> positions)
        {
            if (positions.Any())
            {
                row[column] = string.Join("; ", positions.Select(position => problem.IdOf(type, position)));
            }
        }

        // A rule that relates events to each other names the first, and then the others.
        var terms = rule.Terms;
        var namedFirst = rule.Kind.Family is Family.Pair or Family.SharedRoom ? 1 : terms.Events.Length;
        Name(problem.EventNoun, SubjectType.Event, terms.Events.Take(namedFirst));
        Name("other", SubjectType.Event, terms.Events.Skip(namedFirst));
        Name("room", SubjectType.Room, terms.Rooms);
        Name("teacher", SubjectType.Teacher, terms.Teachers);
        Name("student", SubjectType.Student, terms.Students);
        if (period is { } named)
        {
            var when = problem.Periods[named];
            if (problem.RepeatsWeekly)
            {
                row["day"] = problem.DayName(named);
            }
            else
            {
                row["date"] = DateOnly.FromDayNumber(when.Day);
            }

            row["start"] = $"{when.Start:HH:mm}";
        }

        foreach (var (parameter, value) in rule.Kind.Parameters.Zip(terms.Parameters))
        {
            // A cell cannot hold the end of the day, which a blank stands for.
            row[parameter.Name] = !parameter.IsTimeOfDay ? value : value == parameter.Default ? null : Time(value);
        }

        if (rule.Weight is { } weight)
        {
            row["weight"] = weight;
        }

        return row;
    }
}
