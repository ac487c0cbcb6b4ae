using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>Counts enrolments while they are read, and refuses the input as soon as it passes a limit.</summary>
internal sealed class EnrolmentTally(Func<string, InputException> errorHere)
{
    private int students;
    private int enrolments;
    private long pairs;

    /// <param name="earlier">How many events this student had before this one.</param>
    public void Add(int earlier)
    {
        students += earlier == 0 ? 1 : 0;
        enrolments++;
        pairs += earlier;
        Require(students, Limits.Students, "students");
        Require(enrolments, Limits.Enrolments, "enrolments");
        Require(pairs, Limits.EnrolmentPairs, "pairs of enrolments that share a student");
    }

    private void Require(long count, long limit, string what)
    {
        if (count > limit)
        {
            throw errorHere(OverLimit.Of(limit, what));
        }
    }
}
