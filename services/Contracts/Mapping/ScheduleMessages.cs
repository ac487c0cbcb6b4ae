using System.Globalization;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Contracts.Mapping;

/// <summary>Periods, rooms and terms.</summary>
public static class ScheduleMessages
{
    // A year outside these is taken for a slip of typing.
    private const int FirstYear = 1901;
    private const int LastYear = 2999;

    // What a numbered period has for a time, which nobody sees.
    private const int NumberedMinutes = 180;
    private static readonly TimeOnly NumberedStart = new(9, 0);

    /// <param name="path">Where the message is, for errors.</param>
    public static Term ToModel(this V1.Term message, string path)
    {
        static DateOnly Date(string text, Field at) =>
            at.Date(text) is { Year: >= FirstYear and <= LastYear } date
                ? date
                : throw at.Fault("the year is not likely. Correct it.");

        var at = new Field(path);
        var term = new Term(
            Date(message.StartDate, at["start_date"]),
            message.EndDate == "" ? null : Date(message.EndDate, at["end_date"]),
            at["holidays"].Each(message.Holidays, Limits.DaysInAWeek * Weeks.Last, Date)
        );
        return term.HasImpossibleEnd
            ? throw at["end_date"].Fault($"give a day from 0 to {Weeks.Last - 1} weeks after the start.")
            : term;
    }

    public static V1.Term ToMessage(this Term term) =>
        new()
        {
            StartDate = Text(term.Start),
            EndDate = term.End is { } end ? Text(end) : "",
            Holidays = { term.Holidays.Select(Text) },
        };

    internal static string Text(TimeOnly time) =>
        time.ToString(time.Second == 0 ? "HH:mm" : "HH:mm:ss", CultureInfo.InvariantCulture);

    internal static int DayOf(V1.Weekday weekday, Field at) =>
        at.Known(weekday) == V1.Weekday.Unspecified ? throw at.Fault("give a day of the week.") : (int)weekday - 1;

    internal static V1.Weekday WeekdayOf(int day) => (V1.Weekday)(day + 1);

    /// <summary>None stands for every week.</summary>
    internal static IEnumerable<int> NumbersOf(Weeks weeks) => weeks == Weeks.Every ? [] : weeks.Numbers;

    internal static Weeks ReadWeeks(IReadOnlyList<int> numbers, Field list) =>
        numbers.Count == 0 ? Weeks.Every : Weeks.Of(list.AllWithin(numbers, 1, Weeks.Last));

    internal static IEnumerable<V1.Period> PeriodsOf(Problem problem)
    {
        foreach (var period in problem.Periods)
        {
            var message = new V1.Period
            {
                Minutes = period.Minutes,
                Penalty = period.Penalty,
                FollowsBreak = period.FollowsBreak,
                Pattern = period.Pattern,
                FurtherWeekdays = { period.Days.Skip(1).Select(day => WeekdayOf(day % Limits.DaysInAWeek)) },
                Weeks = { NumbersOf(period.Weeks) },
            };
            if (problem.RepeatsWeekly)
            {
                message.Weekday = WeekdayOf(period.Weekday);
                message.Start = Text(period.Start);
            }
            else if (Commitments.CanHave(problem))
            {
                message.Date = Text(DateOnly.FromDayNumber(period.Day));
                message.Start = Text(period.Start);
            }

            yield return message;
        }
    }

    /// <summary>An exam session's. <see cref="WeekReader"/> reads those of a week of courses.</summary>
    internal static ImmutableArray<Period> ReadPeriods(IReadOnlyList<V1.Period> messages, Timing timing, Field list)
    {
        var number = 0;
        Period Read(V1.Period message, Field at)
        {
            if (message is not { Pattern: "", FurtherWeekdays.Count: 0, Weeks.Count: 0 })
            {
                throw at.Fault("only courses have meeting patterns. Clear pattern, further_weekdays and weeks.");
            }

            var minutes = at["minutes"]
                .Within(timing == Timing.Numbered && message.Minutes == 0 ? NumberedMinutes : message.Minutes, 1);
            var period =
                timing == Timing.Numbered
                    ? new Period(number++, NumberedStart, minutes)
                    : new Period(at["date"].Date(message.Date).DayNumber, at["start"].Time(message.Start), minutes);
            return period with { Penalty = at["penalty"].Within(message.Penalty, 0, Limits.Weight) };
        }

        var periods = list.Each(messages, Limits.Periods, Read, least: 1);
        for (var i = 1; i < periods.Length; i++)
        {
            if (timing is Timing.Real && !AreInOrder(periods[i - 1], periods[i]))
            {
                throw list[i]
                    .Fault("it does not come after the period before. List each once, in order of date, start and length.");
            }
        }

        return periods;
    }

    internal static bool AreInOrder(Period first, Period second) =>
        (first.Day, first.Start, first.Minutes).CompareTo((second.Day, second.Start, second.Minutes)) < 0;

    internal static V1.Room ToMessage(this Room room) =>
        new()
        {
            Id = room.Id,
            Seats = room.Seats,
            Building = room.Building,
            Features = { room.Features },
            Penalty = room.Penalty,
            Reserved = room.IsReserved,
        };

    internal static ImmutableArray<Room> ReadRooms(IReadOnlyList<V1.Room> messages, Field list, int least)
    {
        static Room Read(V1.Room message, Field at) =>
            new(message.Id, at["seats"].Within(message.Seats, 0))
            {
                Building = message.Building,
                Features = [.. message.Features],
                IsReserved = message.Reserved,
                Penalty = at["penalty"].Within(message.Penalty, 0, Limits.Weight),
            };

        var rooms = list.Each(messages, Limits.Rooms, Read, least);
        Ids.EnsureDistinct("room", rooms.Select(room => room.Id), list);
        return rooms;
    }

    internal static string Text(DateOnly date) => date.ToString(Field.DateFormat, CultureInfo.InvariantCulture);
}
