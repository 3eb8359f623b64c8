// Confluent's own registry client, with the bytes carried in and out as base64, so that it needs no Kafka client.
//   node confluent.js encode REGISTRY TOPIC < records.json    prints a line of base64 for each record
//   node confluent.js headed REGISTRY TOPIC < records.json    the same after the header that names the schema, and a space
//   node confluent.js decode REGISTRY TOPIC < value.base64    prints the record as JSON
const { readFileSync } = require('node:fs');
const {
  AvroDeserializer,
  AvroSerializer,
  HeaderSchemaIdSerializer,
  SchemaRegistryClient,
  SerdeType,
} = require('@confluentinc/schemaregistry');

async function main([action, registry, topic]) {
  const client = new SchemaRegistryClient({ baseURLs: [registry] });
  const input = readFileSync(0, 'utf8');
  if (action === 'encode') {
    const serializer = new AvroSerializer(client, SerdeType.VALUE, { useLatestVersion: true });
    for (const record of JSON.parse(input)) {
      console.log((await serializer.serialize(topic, record)).toString('base64'));
    }
  } else if (action === 'headed') {
    const options = { useLatestVersion: true, schemaIdSerializer: HeaderSchemaIdSerializer };
    const serializer = new AvroSerializer(client, SerdeType.VALUE, options);
    for (const record of JSON.parse(input)) {
      const headers = {};
      const value = await serializer.serialize(topic, record, headers);
      console.log(headers.__value_schema_id.toString('base64'), value.toString('base64'));
    }
  } else {
    const deserializer = new AvroDeserializer(client, SerdeType.VALUE, {});
    console.log(JSON.stringify(await deserializer.deserialize(topic, Buffer.from(input, 'base64'))));
  }
}

main(process.argv.slice(2)).catch((failure) => {
  console.error(failure);
  process.exitCode = 1;
});
