import { ListResourceBundle } from 'localepack';

export default class Settings extends ListResourceBundle {
  getContents() {
    return { label: { width: 105, height: 148 } };
  }
}
