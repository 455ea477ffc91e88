namespace BlueprintGen.CompilerServices;

internal sealed class AllOfSchema(PlutusSchema[] schemas) : PlutusSchema
{
    public PlutusSchema[] Schemas => schemas;

    public PlutusSchema First => schemas[0];

    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader;
        if (!check.Visit(First))
        {
            return false;
        }

        var end = check.Reader;
        check.Reader = start;
        for (var i = 1; i < schemas.Length; i++)
        {
            if (!check.Revisit(schemas[i]))
            {
                return false;
            }
        }

        check.Reader = end;
        return true;
    }
}

/// <summary><c>anyOf</c>, <c>oneOf</c> and <c>not</c>, which each bound how many of their schemas hold.</summary>
internal sealed class CountingSchema(PlutusSchema[] schemas, int min, int max) : PlutusSchema
{
    public PlutusSchema[] Schemas => schemas;

    public bool IsNegation => max == 0;

    public bool IsExclusive => max == 1;

    internal override bool Check(ref SchemaCheck check)
    {
        var matches = 0;
        foreach (var schema in schemas)
        {
            if (!check.Try(schema))
            {
                continue;
            }

            matches++;
            var isSettled = matches >= min && max == int.MaxValue;
            if (isSettled)
            {
                break;
            }
        }

        var start = check.Reader.Position;
        if (!check.Visit(DataSchema.Instance))
        {
            return false;
        }

        if (matches < min)
        {
            return check.Expected("a value that fits one of the schema's alternatives", start);
        }

        if (matches > max)
        {
            var problem =
                max == 0
                    ? "the schema's \"not\" rules this value out"
                    : "the value fits more than one alternative of \"oneOf\"";
            return check.Refuse(start, problem);
        }

        return true;
    }
}
