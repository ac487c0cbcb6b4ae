namespace Timetabling.Model.Publishing;

/// <summary>A time of the week and the weeks in which it recurs, in a form that different problems can compare.</summary>
/// <param name="InWeek">In minutes from the start of Monday.</param>
/// <param name="FirstWeek">
/// The week of the calendar, from Monday to Sunday, in which its day of week 1 falls; null for courses without a term.
/// </param>
internal readonly record struct Occasion(Extent InWeek, Weeks Weeks, int? FirstWeek, bool IsExam)
{
    /// <summary>One for each day of the periods from one to another, in some weeks of a term.</summary>
    public static Occasion[] Of(Problem problem, int first, int last, Weeks weeks, Term? term)
    {
        var from = problem.Periods[first];
        var to = problem.Periods[last];

        Occasion On(int day)
        {
            var weekday = day % 7;
            var inWeek = new Extent(Extent.Of(weekday, from.Start, 0).From, Extent.Of(weekday, to.Start, to.Minutes).To);
            if (problem is not CourseProblem courses)
            {
                return new Occasion(inWeek, Weeks.Of([1]), day / 7, IsExam: true);
            }

            if (term is null)
            {
                return new Occasion(inWeek, new Weeks(weeks.Bits & from.Weeks.Bits), null, IsExam: false);
            }

            var firstWeek = term.DateInWeekOne(courses, day).DayNumber / 7;
            var held = term.DatesOn(courses, first, day, weeks).Select(date => (date.DayNumber / 7) - firstWeek + 1);
            return new Occasion(inWeek, Weeks.Of(held), firstWeek, IsExam: false);
        }

        return [.. from.Days.Select(On)];
    }

    public bool Meets(Occasion other) =>
        InWeek.Overlaps(other.InWeek)
        && (other.FirstWeek - FirstWeek) switch
        {
            null => !IsExam && !other.IsExam && Weeks.Meets(other.Weeks),
            < 0 => other.Meets(this),
            int later => later < Weeks.Last && new Weeks(Weeks.Bits >> later).Meets(other.Weeks),
        };
}
